"""Every drill, by the name that picks it."""

from collections.abc import Callable
from dataclasses import dataclass

from drills import control, faults, importing, upgrading
from drills.checks import run_checks
from drills.installation import Installation, Preparation
from drills.ledger import Ledger
from drills.traffic import Traffic

DATABASES = ("postgresql", "sqlite")


@dataclass(frozen=True)
class Drill:
    act: Callable[[Installation, Traffic], str]
    databases: tuple[str, ...] = DATABASES
    needs_redis: bool = False
    """PostgreSQL always runs with Redis."""
    needs_small_volume: bool = False
    prepare: Preparation | None = None
    """Done before the installation is migrated and started."""
    judge: Callable[[Installation, Ledger], dict[str, list[str]]] = run_checks


DRILLS = {
    "control": Drill(control.stall_web, judge=control.silent_checks),
    "web": Drill(faults.kill_web),
    "worker": Drill(faults.kill_worker),
    "redis": Drill(faults.kill_redis, needs_redis=True),
    "postgres": Drill(faults.kill_postgres, ("postgresql",)),
    "mail": Drill(faults.refuse_mail),
    "import": Drill(importing.kill_import),
    "upload": Drill(importing.kill_upload),
    "large-import": Drill(importing.work_through_large_import),
    "upgrade": Drill(upgrading.carry_on, prepare=upgrading.upgrade_with_kills),
    "server": Drill(faults.kill_server, ("sqlite",)),
    "disk": Drill(faults.fill_disk, ("sqlite",), needs_small_volume=True),
}
