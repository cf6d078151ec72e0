"""Finding applications by their reference, their station or their people."""

from typing import Any

from applications.models import OPEN, Action, Application, ApplicationKey, Status
from applications.queries import APPLICATIONS, has_status
from identities.formats.text import fold, to_ascii
from identities.models import Answers, SearchField
from identities.models.search import KEY_LENGTH
from identities.search.dialects import LOCAL_DIGITS, starts_with
from identities.search.index import keys_of
from identities.search.query import Query
from registry.db import bulk
from registry.db.sql import fetch, marks

_FIELDS = (SearchField.OWNER, SearchField.PHONE, SearchField.EMAIL, SearchField.CALL_SIGN)
_SHORTEST_WORD = 3
# An approved one is found through its record.
_LISTED = (*OPEN, Status.REJECTED, Status.WITHDRAWN)
_IS_LISTED = has_status(*_LISTED)
# The index of names begins with the status and the action. Without this, SQLite reads the queue.
_ANY_ACTION = f"a.action IN {tuple(Action.values)}"
# As a scalar subquery it cannot become a join, so the keys' index leads.
_OF_A_LISTED_ONE = (
    "(SELECT 1 FROM applications_application a "
    f"WHERE a.id = k.application_id AND {_IS_LISTED}) IS NOT NULL"
)


def index_application(application: Application) -> None:
    filer = application.applicant.email if application.applicant else ""
    keys = keys_for(application.baseline | application.answers, filer)
    application.keys.all().delete()
    rows = [(application.pk, key) for key in keys]
    bulk.insert_rows(ApplicationKey, ("application", "key"), rows)


def keys_for(answers: Answers, filers_email: str) -> list[str]:
    given = {name: value for name, value in answers.items() if value}
    found = [(field, key) for field, key in keys_of(given) if field in _FIELDS]
    keys = {key for _field, key in found} | {fold(filers_email)}
    keys |= {key[-LOCAL_DIGITS:] for field, key in found if field == SearchField.PHONE}
    words = map(fold, to_ascii(given.get("applicant_name", "")).replace(",", " ").split())
    keys |= {word for word in words if len(word) >= _SHORTEST_WORD}
    return sorted({key[:KEY_LENGTH] for key in keys if key})


def with_typed_reference(text: str) -> Application | None:
    reference = _as_reference(text)
    sent = "a.reference = %s AND a.submitted_at IS NOT NULL"
    return next(iter(APPLICATIONS.where(sent, [reference])), None) if reference else None


def _as_reference(text: str) -> str:
    """It may be typed in any case, and with or without its hyphen. Empty if it cannot be one."""
    folded = fold(text)
    return f"{folded[:5]}-{folded[5:]}" if len(folded) == 10 else ""


def find_applications(query: Query, most: int) -> list[Application]:
    """Those that are not approved, the open ones first and then the newest."""
    listed = f"SELECT a.id FROM applications_application a WHERE {_IS_LISTED}"
    ways: list[tuple[str, list[Any]]] = []
    if keys := sorted({key for field in _FIELDS for key in query.keys.get(field, ())}):
        keyed = "SELECT k.application_id FROM applications_applicationkey k"
        test = f"k.key IN ({marks(keys)}) AND {_OF_A_LISTED_ONE}"
        ways.append((f"{keyed} WHERE {test} ORDER BY k.application_id DESC", keys))
    if query.number:
        ways.append((f"{listed} AND a.number = %s", [query.number]))
    elif query.names:
        begins, params = starts_with("a.name_key", query.names[0])
        ways.append((f"{listed} AND {_ANY_ACTION} AND {begins} ORDER BY a.name_key", params))
    if not ways:
        return []
    parts = (
        f"SELECT * FROM ({sql} LIMIT {most:d}) w{at}" for at, (sql, _params) in enumerate(ways)
    )
    ids = [
        pk for (pk,) in fetch(" UNION ".join(parts), [p for _sql, params in ways for p in params])
    ]
    found = APPLICATIONS.where(f"a.id IN ({marks(ids)})", ids) if ids else []
    return sorted(found, key=lambda each: (not each.is_open, -each.pk))[:most]
