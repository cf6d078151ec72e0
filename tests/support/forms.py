"""Reads a page's form as a browser would send it untouched."""

from dataclasses import dataclass, field
from html.parser import HTMLParser


@dataclass
class Form:
    action: str
    fields: list = field(default_factory=list)


def form_in(page):
    """The first form in the page's main part that is sent by POST."""
    parser = _Parser()
    parser.feed(page[page.index("<main") :])
    return parser.forms[0]


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.forms = []
        self._fields = []
        self._select = None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self._fields = []
            if given.get("method") == "post":
                self.forms.append(Form(given.get("action", ""), self._fields))
        elif tag == "select":
            self._select = given["name"]
        elif tag == "option" and "selected" in given:
            self._fields.append((self._select, given["value"]))
        elif tag == "input" and _is_sent(given):
            self._fields.append((given["name"], given.get("value", "")))


def _is_sent(given):
    is_optional = given.get("type") in ("checkbox", "radio", "file")
    return "name" in given and ("checked" in given or not is_optional)
