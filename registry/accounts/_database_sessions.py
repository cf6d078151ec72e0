"""The session engine on PostgreSQL: Django's own, with the query of every page compiled."""

from datetime import datetime

from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.db.models import QuerySet
from django.utils import timezone

from registry.db._compiled import compiled


@compiled
def _live(key: str, now: datetime) -> QuerySet[Session]:
    return Session.objects.filter(session_key=key, expire_date__gt=now)


class SessionStore(db.SessionStore):
    def _get_session_from_db(self) -> Session | None:
        key = self.session_key or ""
        if found := _live(key, timezone.now()) if key.isprintable() else []:
            return found[0]
        self._session_key = None
        return None
