from datetime import datetime, timedelta
from html import escape

from django import template
from django.utils import timezone
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from identities.formats.mmsi import grouped
from identities.presentation.display import Fact

register = template.Library()
register.filter("grouped", grouped)


@register.filter
def as_number(number: str) -> SafeString:
    """Looks grouped, and copies as nine digits."""
    groups = (number[:3], number[3:6], number[6:])
    joined = "</span><span>".join(groups if number.isdecimal() else map(escape, groups))
    return SafeString(f'<span class="number"><span>{joined}</span></span>')


@register.filter
def is_recent(moment: datetime) -> bool:
    """Too recent for its age to be worth saying."""
    return timezone.now() - moment < timedelta(days=1)


@register.filter
def as_list(facts: list[Fact]) -> SafeString:
    """A template's loop over these would cost more than finding the record did."""
    rows = "\n".join(
        f"<div><dt>{escape(fact.label)}</dt><dd>{escape(fact.value)}{_doubt(fact)}</dd></div>"
        for fact in facts
    )
    return SafeString(f'<dl class="facts">{rows}</dl>')


def _doubt(fact: Fact) -> str:
    if not fact.flagged:
        return ""
    return format_html(' <span class="tag tag-warn">{}</span>', _("Unchecked"))
