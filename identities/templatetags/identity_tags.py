from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from identities.formats.mmsi import grouped

register = template.Library()
register.filter("grouped", grouped)


@register.filter
def as_number(number: str) -> SafeString:
    """Looks grouped, and copies as nine digits."""
    return format_html(
        '<span class="number"><span>{}</span><span>{}</span><span>{}</span></span>',
        number[:3],
        number[3:6],
        number[6:],
    )
