import json
import re
from collections.abc import Iterator
from typing import Any, NoReturn

from django.http import HttpRequest
from django.utils.translation import gettext as _
from ninja.parser import Parser

from registry.errors import InvalidAnswers

# JSON can spell NUL and half a surrogate pair, but a database cannot store them.
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


class StrictParser(Parser):
    def parse_body(self, request: HttpRequest) -> Any:
        body = json.loads(request.body, parse_constant=_refuse_constant)
        if fields := list(_unstorable_fields(body, "body")):
            message = _("Remove the NUL or incomplete character from this text.")
            raise InvalidAnswers({_UNSTORABLE.sub("?", field): [message] for field in fields})
        return body


def _refuse_constant(name: str) -> NoReturn:
    raise ValueError(f"{name} is not JSON")


def _unstorable_fields(value: Any, field: str) -> Iterator[str]:
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _unstorable_fields([key, item], key)
    elif isinstance(value, list):
        for item in value:
            yield from _unstorable_fields(item, field)
    elif isinstance(value, str) and _UNSTORABLE.search(value):
        yield field
