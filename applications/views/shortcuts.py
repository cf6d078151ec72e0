"""What several views share."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, repeat

from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef, QuerySet
from django.forms import BaseForm
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from applications.annexes import ANNEXES, annexes_for
from applications.models import OPEN, Action, Application, Basis, Status
from identities.formats.mmsi import Kind
from identities.models import Applicant, Assignment, Event
from identities.presentation.display import Change, changes_in
from registry.accounts.access import SignedInRequest
from registry.accounts.models import User
from registry.accounts.readings import Reading, note_reading
from registry.errors import InvalidAnswers
from registry.language import labelled, quoted
from registry.web.forms import refusal_shown


def own_application(request: SignedInRequest, reference: str) -> Application:
    """Someone else's is not found, exactly as one that does not exist."""
    return get_object_or_404(Application.objects.open_to(request.user), reference=reference)


def filed_application(reference: str) -> Application:
    """For staff, who see no drafts."""
    return get_object_or_404(Application.objects.exclude(status=Status.DRAFT), reference=reference)


def own_record(request: SignedInRequest, pk: int) -> Assignment:
    return get_object_or_404(Assignment.objects.whole().held_by(request.user), pk=pk)


def own_applicant(user: User, pk: int) -> Applicant:
    return get_object_or_404(user.applicants, pk=pk)


def owners_of(user: User) -> QuerySet[Applicant]:
    """Those with an active number or an open application."""
    active = Assignment.objects.active().filter(holder__applicant=OuterRef("pk"))
    applying = Application.objects.filter(filed_for=OuterRef("pk"), status__in=OPEN).exclude(
        basis=Basis.LOST_MAILBOX
    )
    return user.applicants.filter(Exists(active) | Exists(applying)).order_by("name", "pk")


def another_boat_for(user: User, applicant: Applicant | None = None) -> str:
    """The annex of the user's last boat, if they have had one."""
    ships = Assignment.objects.whole().active().held_by(user).filter(station__kind=Kind.SHIP)
    waiting = Application.objects.open_to(user).filter(action=Action.ASSIGN, status__in=OPEN)
    if applicant:
        ships, waiting = (
            ships.filter(holder__applicant=applicant),
            waiting.filter(filed_for=applicant),
        )
    if ship := ships.order_by("pk").last():
        return annexes_for(ship)[0].letter
    letters = [letter for letter, annex in ANNEXES.items() if annex.is_for_ships]
    return waiting.filter(annex__in=letters).values_list("annex", flat=True).last() or ""


def note_opening(request: SignedInRequest, record: Assignment) -> None:
    note_reading(request, Reading.RECORD, number=record.number, record_id=record.pk)


def note_application(
    request: SignedInRequest, application: Application, reading: Reading = Reading.APPLICATION
) -> None:
    number, record_id = application.number, application.record_id
    note_reading(request, reading, number=number, record_id=record_id, detail=application.reference)


def worded(
    events: list[Event], kind: str, actors: Iterable[str] = ()
) -> list[tuple[Event, list[Change], str]]:
    """Each with its changes, and with who acted as an owner is told it."""
    return [
        (event, changes_in(event, kind), who)
        for event, who in zip(events, chain(actors, repeat("")), strict=False)
    ]


@contextmanager
def errors_shown(form: BaseForm) -> Iterator[None]:
    """As `refusal_shown`, for a form that has only some of the answers that are judged."""
    with refusal_shown(form):
        try:
            yield
        except InvalidAnswers as refusal:
            for name, errors in refusal.errors.items():
                form.add_error(name if name in form.fields else None, ValidationError(errors))


def with_what_was_typed(message: str, request: SignedInRequest, names: Iterable[str]) -> str:
    """For a form that came too late to be saved, so that its text is not lost."""
    typed = ", ".join(filter(None, (request.POST.get(name, "").strip() for name in names)))
    return f"{message} {labelled(_('You had typed'), quoted(typed[:2000]))}" if typed else message
