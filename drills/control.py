"""The control: real damage, to which every check must object."""

import os
import signal
import time

from drills.checks import CHECKS, RESCUERS_READINGS, SLOWEST_WRITE_SECONDS, run_checks
from drills.installation import ITU_ADDRESS, Installation
from drills.ledger import Ledger
from drills.traffic import Traffic


def stall_web(installation: Installation, traffic: Traffic) -> str:
    pid = installation.serving_pids()[0]
    with traffic.look_ups_promised():
        os.kill(pid, signal.SIGSTOP)
        try:
            time.sleep(SLOWEST_WRITE_SECONDS + 3)
        finally:
            os.kill(pid, signal.SIGCONT)
    return f"all {len(CHECKS)} checks must object to damage"


def silent_checks(installation: Installation, ledger: Ledger) -> dict[str, list[str]]:
    """Damages the register and the mailbox, and reports each check that fails to notice."""
    first, second, *_ = ledger.approved
    installation.database.run(
        f"""UPDATE applications_application SET (number, answers) =
        (SELECT number, answers FROM applications_application WHERE reference = '{first}')
        WHERE reference = '{second}'"""
    )
    installation.database.run(
        f"DELETE FROM lookup_access WHERE id = (SELECT min(id) FROM {RESCUERS_READINGS})"
    )
    installation.database.run("UPDATE identities_holder SET user_id = NULL")
    installation.smtp.messages = [
        message
        for message in installation.smtp.messages
        if message["To"] != ITU_ADDRESS and first not in message["Subject"]
    ]
    objected = run_checks(installation, ledger)
    silent = (check.__name__ for check in CHECKS if check.__name__ not in objected)
    return {name: ["it did not notice the damage"] for name in silent}
