import difflib
import tomllib
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from pydantic import ValidationError
from pydantic_core import ErrorDetails

from registry.profiles.schema import Profile

_BUILT_IN = {path.stem: path for path in sorted(Path(__file__).parent.glob("*.toml"))}
_LARGEST = 1024 * 1024
_ADVICE = {
    "missing": "this key is required",
    "string_type": "put it in quotation marks",
    "tuple_type": "this should be a list in square brackets",
    "too_short": "give at least one",
}


def load_profile(name_or_path: str) -> Profile:
    path = _BUILT_IN.get(name_or_path) or Path(name_or_path)
    try:
        return Profile.model_validate(tomllib.loads(_text_of(path)))
    except ValidationError as error:
        faults = error.errors()
        # A list whose items are all wrong is not also empty.
        faults = [fault for fault in faults if fault["type"] != "too_short" or not fault["input"]]
        raise ImproperlyConfigured(
            f"The profile {path} is not valid. {'; '.join(map(_describe, faults))}."
        ) from None
    except FileNotFoundError:
        raise ImproperlyConfigured(
            f"The profile {path} cannot be read: there is no such file. "
            f"NMID_PROFILE takes a path, or one of {', '.join(_BUILT_IN)}."
        ) from None
    except (OSError, ValueError, RecursionError) as error:
        raise ImproperlyConfigured(f"The profile {path} cannot be read: {error}") from None


def _text_of(path: Path) -> str:
    with path.open("rb") as file:
        content = file.read(_LARGEST + 1)
    if len(content) > _LARGEST:
        raise ValueError("it is larger than 1 MB.")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise ValueError("save it as UTF-8.") from None


def _describe(fault: ErrorDetails) -> str:
    key = ".".join(str(part + 1 if isinstance(part, int) else part) for part in fault["loc"])
    advice = _ADVICE.get(fault["type"]) or fault["msg"].removeprefix("Value error, ")
    if fault["type"] == "extra_forbidden":
        close = difflib.get_close_matches(str(fault["loc"][-1]), Profile.model_fields, n=1)
        advice = "there is no such key"
        if close and len(fault["loc"]) == 1:
            advice += f" (did you mean {close[0]}?)"
        elif close:
            advice += f" here ({close[0]} goes above the first [heading])"
    return f"{key.removesuffix('.[key]')}: {advice}"
