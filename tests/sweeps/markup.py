"""Reading a page as a browser would: its forms, and its shape."""

from dataclasses import dataclass, field
from html.parser import HTMLParser

_VOID = {"input", "img", "br", "hr", "meta", "link", "col"}
_NOT_TYPED = {"hidden", "file", "checkbox", "radio"}


@dataclass
class Form:
    method: str
    action: str
    values: dict = field(default_factory=dict)
    """What it would send if nothing were touched."""
    hidden: dict = field(default_factory=dict)
    boxes: list = field(default_factory=list)
    """The names of those that take typing."""
    files: list = field(default_factory=list)
    buttons: list = field(default_factory=list)


class Markup(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.forms = []
        self.shape = set()
        """Each kind of element in each kind of place, whatever its text and however often."""
        self.scripts = []
        self._open = []
        self._form = self._box = None
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        kind = (tag, attrs.get("class"), attrs.get("type"), *sorted(attrs))
        self.shape.add((*self._open, kind))
        if tag not in _VOID:
            self._open.append(kind)
        if tag == "script":
            self.scripts.append(attrs.get("src", ""))
        elif tag == "form":
            self._form = Form(attrs.get("method", "get").upper(), attrs.get("action", ""))
            self.forms.append(self._form)
        elif self._form:
            self._control(self._form, tag, attrs)

    def handle_endtag(self, tag):
        if tag not in _VOID:
            assert self._open.pop()[0] == tag, f"</{tag}> closes something else"
        if tag == "form":
            self._form = None

    def handle_data(self, data):
        if self._form and self._open[-1][0] == "textarea":
            self._form.values[self._box] = data.strip()

    def _control(self, form, tag, attrs):
        name, kind, value = attrs.get("name"), attrs.get("type"), attrs.get("value") or ""
        if tag == "button" and kind != "button" and "formaction" not in attrs:
            form.buttons.append({name: value} if name else {})
        elif tag == "option" and "selected" in attrs:
            form.values[self._box] = value
        elif name and tag in ("input", "textarea", "select"):
            self._box = name
            if kind == "hidden":
                form.hidden[name] = value
            elif kind == "file":
                form.files.append(name)
            elif "checked" in attrs:
                form.values.setdefault(name, []).append(value or "on")
            elif kind not in _NOT_TYPED and tag != "select":
                form.boxes.append(name)
                form.values[name] = value


def markup_of(response):
    if not hasattr(response, "markup"):
        response.markup = Markup(response.text)
    return response.markup
