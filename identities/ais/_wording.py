"""A finding and a check in words, for pages, files and the command."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import Any

from django.utils.formats import date_format
from django.utils.timezone import localdate
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from identities.fields.wording import explain
from identities.formats._defaults import factory_default
from identities.formats.mmsi import decode_identity
from identities.models import AisFinding, AisFindingKind
from identities.models.ais import DIFFERING
from registry.language import _in_thousands, labelled, quoted


def what_was_sent(finding: AisFinding) -> str:
    """For a value that differs, that value alone, and what the register had."""
    if finding.kind in DIFFERING:
        values = {"sent": _either(finding.values_heard), "registered": quoted(finding.registered)}
        return _("It sends %(sent)s, and the register had %(registered)s.") % values
    labels = {"name": _("Name"), "call_sign": _("Call sign"), "imo_number": _("IMO number")}
    sent = [
        labelled(label, _either(values)) + "."
        for field, label in labels.items()
        if (values := finding.sent.get(field))
    ]
    return " ".join(sent) or _("No name was heard.")


def support(finding: AisFinding) -> str:
    values = {"count": _in_thousands(finding.messages), "day": _day(finding.last_heard_at)}
    if not finding.is_dated:
        said = ngettext(
            "%(count)s message, in a log with no times that was checked on %(day)s.",
            "%(count)s messages, in a log with no times that was checked on %(day)s.",
            finding.messages,
        )
    else:
        said = ngettext(
            "%(count)s message, on %(day)s.",
            "%(count)s messages, the last on %(day)s.",
            finding.messages,
        )
    return said % values


def remark(finding: AisFinding) -> str:
    """What the digits alone say."""
    if finding.kind not in (AisFindingKind.IMPOSSIBLE, AisFindingKind.UNASSIGNED):
        return ""
    if len(finding.number) > 9:
        return _("No identity has ten digits.")
    if known := factory_default(finding.number):
        return f"{_('This number is a factory default')}. {_(known)}"
    identity = decode_identity(finding.number)
    if identity.problem:
        return explain(identity.problem)
    return f"{_(identity.reserved)}." if identity.reserved else ""


def evidence(finding: AisFinding) -> str:
    """Why it points to the record that it does."""
    reasons = {
        "name": _("It sends that record’s name."),
        "call_sign": _("It sends that record’s call sign."),
        "imo_number": _("It sends that record’s IMO number."),
        "number": _("The two numbers are nearly the same."),
    }
    return " ".join(reasons[each] for each in finding.evidence)


def summary_lines(summary: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    counts = (
        (_("Messages read"), summary["messages"]),
        (_("Of those, with no time, so compared with today’s register"), summary["undated"]),
        (_("Unreadable lines, passed over"), summary["unreadable"]),
        (_("Other countries’ stations and unregistered devices"), summary["others"]),
        (_("Our numbers that agree with the register"), summary["agreeing"]),
        *((kind.label, summary["findings"].get(kind)) for kind in AisFindingKind),
    )
    return ((str(label), _in_thousands(count)) for label, count in counts if count is not None)


def _either(values: list[str]) -> str:
    return ", ".join(map(quoted, values))


def _day(moment: datetime) -> str:
    return date_format(localdate(moment))
