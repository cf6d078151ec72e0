"""The parts of a staff list. They are drawn in Python, since such a page has many of each."""

from django import forms, template
from django.forms.utils import flatatt
from django.template.context import RequestContext
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from registry.profiles import profile

register = template.Library()
_empty_boxes: dict[tuple[object, ...], SafeString] = {}


@register.simple_tag(takes_context=True)
def sort_heading(context: RequestContext, key: str, label: str, style: str = "") -> SafeString:
    """A column's heading, which sorts by it or turns its order round. The page gives `sort`."""
    sort, query = context["sort"], context.request.GET.copy()
    query["sort"] = f"-{key}" if sort == key else key
    query.pop("page", None)
    order = {key: "ascending", f"-{key}": "descending"}.get(sort)
    attributes = flatatt({"aria-sort": order, "class": style or None})
    link = format_html('<a href="?{}">{}</a>', query.urlencode(), label)
    return format_html('<th scope="col"{}>{}</th>', attributes, link)


@register.simple_tag
def filter_box(field: forms.BoundField) -> SafeString:
    """A list or a box of a form that filters, with its label."""
    # Most are empty, and then the same for everyone.
    if field.value() or field.errors or isinstance(field.field, forms.ModelChoiceField):
        return _drawn(field)
    key = (type(field.form), field.name, get_language(), profile().country)
    if key not in _empty_boxes:
        _empty_boxes[key] = _drawn(field)
    return _empty_boxes[key]


def _drawn(field: forms.BoundField) -> SafeString:
    widget, value = field.field.widget, field.value()
    attributes = widget.attrs | {"id": field.auto_id}
    if field.errors:
        attributes |= {"aria-invalid": "true", "aria-describedby": f"{field.auto_id}_error"}
    if isinstance(widget, forms.Select):
        box = widget.render(field.name, value, attributes | {"class": "form-select"})
    else:
        attributes |= {"type": widget.input_type, "name": field.name, "value": value or None}
        box = format_html('<input class="form-control"{}>', flatatt(attributes))
    errors = format_html_join(
        "",
        '<p class="field-error" id="{}_error">{}</p>',
        ((field.auto_id, e) for e in list(field.errors)[:1]),  # Its own slice holds exceptions.
    )
    label = format_html('<label for="{}">{}</label>', field.auto_id, field.label)
    return format_html('<div class="field">{}{}{}</div>', label, errors, box)
