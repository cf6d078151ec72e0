"""The whole register as one page, which opens from a disk and searches itself."""

import hashlib
from base64 import b64encode
from collections.abc import Iterator
from datetime import UTC, date, datetime
from pathlib import Path
from typing import Any

from django.contrib.staticfiles import finders
from django.http import StreamingHttpResponse
from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from more_itertools import chunked
from pydantic_core import to_json

from identities.fields import FIELDS, HOLDER_FIELDS, field_for
from identities.formats.mmsi import KIND_LABELS
from identities.formats.text import fold
from identities.presentation.card import _DESCRIPTION, _RADIO, contacts_to_ring
from identities.search.index import name_keys
from lookup.presentation._card_text import contact_as_text
from lookup.presentation.card_context import _buyer_first, _sale_warning
from lookup.serializers import Data
from lookup.services.rescue_feed import _Copy
from registry.errors import Refused
from registry.language import _in_thousands

MOST_RECORDS = 100_000

_RECORDS_IN_A_BLOCK = 500
_HERE = "<!-- records -->"
_SHOWN = tuple(
    dict.fromkeys(
        name
        for name in (*_DESCRIPTION, *_RADIO, *FIELDS)
        if name not in (*HOLDER_FIELDS, "name", "disclosed")
    )
)


def download() -> StreamingHttpResponse:
    copy = _Copy.begun()
    if copy.count > MOST_RECORDS:
        raise Refused(
            _(
                "The register has %(count)s records, and a browser can search at most %(limit)s. "
                "Download another format."
            )
            % {"count": _in_thousands(copy.count), "limit": _in_thousands(MOST_RECORDS)}
        )
    content = _page(copy, translation.get_language() or "en")
    response = StreamingHttpResponse(content, content_type="text/html; charset=utf-8")
    response["Content-Disposition"] = f'attachment; filename="{copy.stem}.html"'
    return copy.with_headers(response)


def _page(copy: _Copy, language: str) -> Iterator[bytes]:
    with translation.override(language):
        script, style = _asset("offline.js"), _asset("offline.css")
        now = timezone.now().astimezone(UTC)
        context = {
            "page_language": language,
            "count": copy.count,
            "made_at": now.isoformat(timespec="seconds"),
            "moment": f"{now:%Y-%m-%d %H:%M}",
            "script": script,
            "style": style,
            "policy": f"default-src 'none'; script-src {_hash(script)}; style-src {_hash(style)}",
        }
        head, _here, tail = render_to_string("lookup/offline.html", context).partition(_HERE)
    yield head.encode()
    for block in chunked(copy.records(), _RECORDS_IN_A_BLOCK):
        # The language is set for each block, since the server's thread does other work between.
        with translation.override(language):
            lines = b"\n".join(map(_line, block))
        yield b'<script type="text/plain">' + lines + b"</script>\n"
    yield tail.encode()


def _line(data: Data) -> bytes:
    """What it is searched by, a tab, and its card. With no `<`, no text can end the block."""
    names = (key for name in ("name", "former_name") for key in name_keys(data.get(name) or ""))
    signs = (fold(data.get(name) or "") for name in ("call_sign", "former_call_sign"))
    keys = " ".join(dict.fromkeys(filter(None, (data["number"], *names, *signs))))
    return f" {keys} \t".encode() + to_json(_card(data)).replace(b"<", b"\\u003c")


def _card(data: Data) -> dict[str, Any]:
    given = {name: value for name, value in data.items() if value not in (None, [])}
    kind, flagged = data["kind"], given.get("flagged", ())
    fields = ((name, field_for(name, kind)) for name in _SHOWN if name in given)
    card = {
        "number": data["number"],
        "name": data["name"],
        "sign": data["call_sign"],
        "kind": _(KIND_LABELS[kind]),
        "status": _status(data["status"]),
        "warnings": list(_warnings(given)),
        "contacts": [
            [
                each.role,
                each.name,
                [one.shown for one in each.telephones],
                *each.as_typed,
                each.email,
                each.address,
            ]
            for each in contacts_to_ring(given)
        ],
        "facts": [
            [str(field.label), field.show(given[name]) + f" ({_('Unchecked')})" * (name in flagged)]
            for name, field in fields
        ],
        "notes": list(_notes(given)),
    }
    return {name: value for name, value in card.items() if value}


def _status(status: str) -> str:
    return (
        ""
        if status == "active"
        else _("Cancelled")
        if status == "cancelled"
        else _("Not yet approved")
    )


def _warnings(data: Data) -> Iterator[str]:
    if day := data.get("cancelled_on"):
        yield _("Cancelled on %(day)s.") % {"day": _day(day)}
    for sale in data.get("pending_sales", ()):
        owner_died = sale.get("owner_died", False)
        buyers = map(contact_as_text, _buyer_first(sale, owner_died))
        yield "\n".join([_sale_warning(_day(sale["reported_at"]), owner_died), *buyers])
    for note in data.get("rescuer_notes", ()):
        yield f"{_('A rescuer noted on %(day)s:') % {'day': _day(note['at'])}} {note['text']}"
    if data.get("unconfirmed"):
        yield _("Unconfirmed")


def _notes(data: Data) -> Iterator[str]:
    if instructions := data.get("notes"):
        yield f"{_('The owner adds:')} {instructions}"
    if confirmed := data.get("confirmed_at"):
        yield _("The owner last confirmed this record on %(day)s.") % {"day": _day(confirmed)}
    for owner in data.get("earlier_owners", ()):
        until = _("Until %(day)s") % {"day": _day(owner["until"])}
        yield "\n".join([until, *map(contact_as_text, contacts_to_ring(owner))])


def _day(iso: str) -> str:
    is_moment = "T" in iso
    return date_format(
        timezone.localdate(datetime.fromisoformat(iso)) if is_moment else date.fromisoformat(iso)
    )


def _asset(name: str) -> str:
    return Path(str(finders.find(f"nmid/{name}"))).read_text(encoding="utf-8")


def _hash(text: str) -> str:
    return f"'sha256-{b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
