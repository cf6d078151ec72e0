"""A list of results. A template's loop over it would cost a tenth of the whole search."""

from html import escape
from urllib.parse import quote

from django import template
from django.template.context import Context
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from identities.templatetags.identity_tags import as_number
from lookup.presentation.result_rows import Row

register = template.Library()


@register.simple_tag(takes_context=True)
def result_list(context: Context, rows: list[Row]) -> SafeString:
    """Where the text held an alert, each link carries it on to the card."""
    carried = f"?q={quote(context['q'], safe='')}" if context.get("alerts") else ""
    guess = _tag("warn", _("Guess"))
    items = "\n".join(_item(row, carried, guess) for row in rows)
    return SafeString(f'<ol class="results">\n{items}\n</ol>')


def _item(row: Row, carried: str, guess: str) -> str:
    url = escape(row.url if row.status == "pending" else row.url + carried)
    number = f"{as_number(row.number)} " if row.number else ""
    why = (guess if row.match.is_guess else "") + escape(row.why)
    if row.matched:
        why += f" <q>{escape(row.matched)}</q>"
    if row.gainsaid:
        why += f" {_tag('bad', row.gainsaid)}"
    return (
        f'<li><a href="{url}">{number}<strong>{escape(row.title)}</strong></a> '
        f'<span class="outline">{_status(row)}{escape(row.outline)}</span> '
        f'<span class="why">{why}</span></li>'
    )


def _status(row: Row) -> str:
    if row.status == "cancelled":
        return _tag("bad", _("Cancelled"))
    return _tag("warn", _("Not yet approved")) if row.status == "pending" else ""


def _tag(tone: str, text: str) -> str:
    return f'<span class="tag tag-{tone}">{escape(text)}</span> '
