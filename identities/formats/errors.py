"""The one error that parsers raise, worded only when it is shown."""

from collections.abc import Callable
from functools import partial
from typing import Any

from identities.formats.mids import country_name

Translate = Callable[[str], str]


def gettext_noop(text: str) -> str:
    """Mark text for extraction into the catalogues, and leave it as it is."""
    return text


class Invalid(ValueError):
    """A value that cannot be used. A parameter named `country` holds an ISO code."""

    def __init__(self, template: str, /, **params: Any) -> None:
        super().__init__(template)
        self.template = template
        self.params = params

    def describe(self, translate: Translate = gettext_noop, language: str = "en") -> str:
        params = dict(self.params)
        if "country" in params:
            params["country"] = country_name(params["country"], language)
        message = translate(self.template)
        return message % params if params else message

    def __str__(self) -> str:
        return self.describe()

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Invalid, self.template, **self.params), ()
