"""Everything in one file, which restores into either database. See `docs/backup.md`."""

from registry.backup.restoring import restore_backup
from registry.backup.saving import save_backup

__all__ = ["restore_backup", "save_backup"]
