"""Keeping numbers from the allocator."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.utils import timezone
from django.utils.translation import gettext as _
from more_itertools import chunked

from identities.db.lock import register_locked
from identities.formats.series import Series
from identities.models import AisFinding, AisFindingState, Assignment, WithheldNumber, Withholding
from identities.numbering import allocator
from identities.numbering.blocks import blocks_holding, blocks_of
from registry.accounts.acts import note_act
from registry.accounts.models import ActCode, User
from registry.db import bulk
from registry.db.sql import Columns

_CHUNK = 5000
_WITHHOLDINGS = Columns(Withholding, "w")


@dataclass
class Outcome:
    withheld: int = 0
    in_use: int = 0
    already_withheld: int = 0
    """For the same reason, so that giving a command twice changes nothing."""
    never_allocated: int = 0

    def lines(self) -> list[str]:
        passed_over = (
            (_("Passed over because in use: %(count)d."), self.in_use),
            (_("Already withheld for this reason: %(count)d."), self.already_withheld),
            (_("Not among the numbers that we allocate: %(count)d."), self.never_allocated),
        )
        return [
            _("Withheld: %(count)d.") % {"count": self.withheld},
            *(line % {"count": count} for line, count in passed_over if count),
        ]


def withhold(
    numbers: Iterable[str], description: str, reason: str, by: User | None, *, issuer: str = ""
) -> Outcome:
    """`issuer` names whoever gives the numbers out, if they are delegated."""
    outcome = Outcome()
    with register_locked():
        withholding = Withholding.objects.create(
            description=description[:200], reason=reason, issuer=issuer[:200], made_by=by
        )
        for chunk in chunked(numbers, _CHUNK):
            _withhold_chunk(set(chunk), withholding, outcome)
        withholding.count = outcome.withheld
        if outcome.withheld:
            withholding.save()
            changes = {"count": [None, withholding.count], "reason": [None, reason]}
            note_act(ActCode.WITHHELD, by, withholding.description, changes)
            # Here, so that the next approval does not have to walk past them all.
            for series in set(withholding.numbers.values_list("series", flat=True).distinct()):
                for block in blocks_of(Series(series)):
                    allocator.advance_cursor(block)
        else:
            withholding.delete()
    return outcome


def withholdings_of(number: str) -> list[Withholding]:
    """Those in force, the latest first."""
    of_number = "SELECT withholding_id FROM identities_withheldnumber WHERE number = %s"
    return _WITHHOLDINGS.where(f"w.id IN ({of_number}) ORDER BY w.id DESC", [number])


def release(withholding: Withholding, by: User | None) -> None:
    with register_locked():
        open_ = Withholding.objects.filter(pk=withholding.pk, released_at=None)
        if open_.update(released_at=timezone.now(), released_by=by):
            # For all that is known, they are still on the air.
            AisFinding.objects.filter(
                state=AisFindingState.WITHHELD, number__in=withholding.numbers.values("number")
            ).update(state=AisFindingState.OPEN, handled_by=None, handled_at=None, note="")
            withholding.numbers.all().delete()
            allocator.rewind_cursors()
            note_act(ActCode.RELEASED, by, withholding.description)


def _withhold_chunk(chunk: set[str], withholding: Withholding, outcome: Outcome) -> None:
    blocks = blocks_holding(sorted(chunk))
    outcome.never_allocated += len(chunk) - len(blocks)
    if not blocks:
        return
    among = allocator.among(list(blocks))
    active = Assignment.objects.active().filter(among)
    in_use = blocks.keys() & active.values_list("number", flat=True)
    repeats = WithheldNumber.objects.filter(
        among, withholding__reason=withholding.reason, withholding__issuer=withholding.issuer
    )
    repeated = (blocks.keys() & repeats.values_list("number", flat=True)) - in_use
    rows = [
        (number, block.series.value, withholding.pk)
        for number, block in blocks.items()
        if number not in in_use and number not in repeated
    ]
    bulk.insert_rows(WithheldNumber, ("number", "series", "withholding"), rows)
    outcome.withheld += len(rows)
    outcome.in_use += len(in_use)
    outcome.already_withheld += len(repeated)
