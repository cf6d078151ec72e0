"""How any package enters an administrative act in the log."""

import getpass
import os
from collections.abc import Mapping
from typing import Any

from registry.accounts.models import Act, ActCode, User


def note_act(
    code: ActCode, actor: User | None, subject: object, changes: Mapping[str, Any] | None = None
) -> None:
    """Call it in the act's own transaction. `changes` holds [before, after] for each name."""
    Act.objects.create(
        code=code,
        actor=actor,
        login="" if actor else operators_login()[:100],
        subject=str(subject).replace("\0", "")[:254],
        changes={name: both for name, both in (changes or {}).items() if both[0] != both[1]},
    )


def operators_login() -> str:
    """An operator has no account here, so logs name their login on the host."""
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return f"uid {os.getuid()}"
