from django.contrib.sessions.backends.db import SessionStore
from django.utils.translation import gettext_lazy as _

from registry.jobs import job


@job("remove-old-sessions", _("Remove expired sessions"))
def remove_old_sessions() -> None:
    SessionStore.clear_expired()
