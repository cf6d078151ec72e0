import tomllib
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from pydantic import ValidationError

from registry.profiles.schema import Profile

_BUILT_IN = Path(__file__).parent


def load_profile(name_or_path: str) -> Profile:
    built_in = _BUILT_IN / f"{name_or_path}.toml"
    path = built_in if built_in.is_file() else Path(name_or_path)
    try:
        return Profile.model_validate(tomllib.loads(path.read_text(encoding="utf-8-sig")))
    except ValidationError as error:
        faults = "; ".join(
            f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}" for fault in error.errors()
        )
        raise ImproperlyConfigured(f"The profile {path} is not valid. {faults}") from None
    except (OSError, ValueError) as error:
        raise ImproperlyConfigured(f"The profile {path} cannot be read: {error}") from None
