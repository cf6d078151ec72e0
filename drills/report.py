"""A drill's counts, in words."""

from collections import Counter
from statistics import median

from drills.installation import Installation
from drills.ledger import Ledger


def counts(installation: Installation, ledger: Ledger) -> list[str]:
    statuses = Counter(write.status for write in ledger.writes)
    messages = installation.smtp.messages
    repeats = len(messages) - len({message["Message-ID"] for message in messages})
    answered = sum(each.status == 200 for each in ledger.look_ups)
    changes = sum((ship.events for ship in ledger.fleet.values()), Counter[str]())
    lines = [
        f"{len(ledger.approved)} applications filed and approved; {statuses[503]} tries got 503 "
        f"and {statuses[0]} no answer; slowest {max(w.seconds for w in ledger.writes):.1f} s",
        ", ".join(f"{count} {code}" for code, count in changes.items()) + " in the fleet",
        f"{len(messages)} messages, {repeats} of them repeats; "
        f"{installation.database.count('identities_batch')} ITU batches",
        f"{answered} of {len(ledger.look_ups)} look-ups answered; "
        f"{installation.database.count('lookup_access')} access log entries",
    ]
    if promised := [each.seconds * 1000 for each in ledger.look_ups if each.was_promised]:
        lines.append(
            f"{len(promised)} look-ups during the fault: "
            f"median {median(promised):.0f} ms, slowest {max(promised):.0f} ms"
        )
    return lines
