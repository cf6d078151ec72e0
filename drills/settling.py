"""Waits for what the registry owes after a fault. Its own recurring jobs must find the work."""

import time

from drills.installation import Installation
from drills.supervisor import release_itu_batch

# A killed worker's claim on a message lasts 2 minutes, and on an ITU batch 5.
_PATIENCE_SECONDS = 420


def settle(installation: Installation) -> None:
    """Gives up in silence, since the checks then say what is missing."""
    release_itu_batch(installation)
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while _owes_something(installation) and time.monotonic() < deadline:
        time.sleep(1)


def _owes_something(installation: Installation) -> bool:
    database = installation.database
    return bool(
        database.count("mail_message WHERE sent_at IS NULL")
        or database.count("identities_batch WHERE state <> 'sent'")
        or any(installation.site.data_dir.glob("access-log/*.json"))
    )
