"""What must hold after every drill. Each check yields what it finds wrong."""

from collections import Counter
from collections.abc import Callable, Iterator

from drills.installation import ITU_ADDRESS, Installation
from drills.ledger import Ledger
from drills.supervisor import FIRST_IMPORTED
from tests.itu.itu_reader import Bureau

Findings = Iterator[str]
# Writers can hold every thread for 2 seconds when an import begins.
SLOWEST_LOOK_UP_SECONDS = 3
SLOWEST_WRITE_SECONDS = 10
RESCUERS_READINGS = """lookup_access WHERE reading = 'record'
    AND user_id IN (SELECT id FROM accounts_user WHERE role = 'rescuer')"""
_CHANGES = ("amended", "contacts_changed", "transferred")


def audit_passes(installation: Installation, ledger: Ledger) -> Findings:
    audit = installation.site.run("audit", check=False)
    if audit.returncode:
        yield from (audit.stdout + audit.stderr).splitlines() or ["it failed without a word"]


def nothing_acknowledged_is_lost(installation: Installation, ledger: Ledger) -> Findings:
    rows = installation.database.run(
        """SELECT reference, answers ->> 'name', status, filed.number, record.number
        FROM applications_application filed LEFT JOIN identities_assignment record
        ON record.id = record_id AND cancelled_on IS NULL"""
    )
    stored = {reference: tuple(rest) for reference, *rest in rows}
    for reference, name in ledger.filed.items():
        number = ledger.approved[reference]
        if stored.get(reference) != (name, "approved", number, number):
            yield f"{reference} was given {number}, and is now {stored.get(reference)}"


def nothing_is_doubled(installation: Installation, ledger: Ledger) -> Findings:
    database = installation.database
    for what, rows in {
        "number told": [(number,) for number in ledger.approved.values()],
        "number": database.run("SELECT number FROM identities_assignment"),
        "application": database.run(
            "SELECT answers ->> 'name' FROM applications_application WHERE action <> 'transfer'"
        ),
    }.items():
        for (value,), times in Counter(rows).items():
            if times > 1:
                yield f"the {what} {value} is there {times} times"
    issued = database.count(f"identities_assignment WHERE number < '{FIRST_IMPORTED}'")
    if issued != (approvals := len(ledger.approved) + len(ledger.fleet)):
        yield f"{issued} numbers were issued for {approvals} approvals"


def each_change_was_made_once(installation: Installation, ledger: Ledger) -> Findings:
    database = installation.database
    for number, ship in ledger.fleet.items():
        [stored] = database.run(
            f"""SELECT particulars ->> 'name', contacts ->> 'emergency_name', user_id IS NULL
            FROM identities_assignment record JOIN identities_holder h ON h.id = holder_id
            JOIN identities_station s ON s.id = record.station_id WHERE number = '{number}'"""
        )
        if stored != (ship.name, ship.contact, ship.is_sold):
            yield f"{number} should be {ship}, and is {stored}"
        codes = database.run(f"SELECT code FROM identities_event WHERE number = '{number}'")
        made = Counter(code for (code,) in codes if code in _CHANGES)
        if made != ship.events:
            yield f"{number} had {dict(ship.events)} acknowledged, and {dict(made)} made"


def all_mail_went(installation: Installation, ledger: Ledger) -> Findings:
    """A crash may repeat a message, but only under the same id."""
    owner = installation.people["owner"].email
    theirs = (message for message in installation.smtp.messages if message["To"] == owner)
    subjects = {message["Message-ID"]: message["Subject"] for message in theirs}
    times_named = Counter(subject.split()[-1] for subject in subjects.values())
    for name in (*ledger.filed, *ledger.approved.values()):
        if times_named[name] != 1:
            yield f"{times_named[name]} messages tell of {name}"


def itu_was_told(installation: Installation, ledger: Ledger) -> Findings:
    bureau = Bureau()
    theirs = (message for message in installation.smtp.messages if message["To"] == ITU_ADDRESS)
    for message in {message["Message-ID"]: message for message in theirs}.values():
        bureau.receive(next(message.iter_attachments()).get_content())
    held = {number: fields[1] for number, fields in bureau.ships.items()}
    owed = {number: ledger.filed[ref].upper() for ref, number in ledger.approved.items()}
    owed |= {number: ship.name.upper() for number, ship in ledger.fleet.items()}
    for number in sorted(held.keys() | owed.keys()):
        if held.get(number) != owed.get(number):
            yield f"ITU has {number} as {held.get(number)}, not {owed.get(number)}"


def readings_were_logged(installation: Installation, ledger: Ledger) -> Findings:
    """There may be more entries than answers, since a crash can come between the two."""
    answered = sum(each.by_rescuer and each.status == 200 for each in ledger.look_ups)
    logged = installation.database.count(RESCUERS_READINGS)
    if logged < answered:
        yield f"{logged} entries for {answered} readings"


def look_ups_worked(installation: Installation, ledger: Ledger) -> Findings:
    for each in ledger.look_ups:
        if each.status == 200 and not each.is_right:
            yield "one showed the wrong thing"
        elif each.status != 200 and (each.was_promised or each.status not in (0, 503)):
            yield f"one was answered with {each.status}"
        elif each.was_promised and each.seconds > SLOWEST_LOOK_UP_SECONDS:
            yield f"one took {each.seconds:.1f} s"


def writers_were_answered(installation: Installation, ledger: Ledger) -> Findings:
    for write in ledger.writes:
        if write.status not in (0, 200, 201, 503):
            yield f"one was answered with {write.status}"
        elif write.seconds > SLOWEST_WRITE_SECONDS:
            yield f"one waited {write.seconds:.1f} s"


CHECKS: tuple[Callable[[Installation, Ledger], Findings], ...] = (
    audit_passes,
    nothing_acknowledged_is_lost,
    nothing_is_doubled,
    each_change_was_made_once,
    all_mail_went,
    itu_was_told,
    readings_were_logged,
    look_ups_worked,
    writers_were_answered,
)


def run_checks(installation: Installation, ledger: Ledger) -> dict[str, list[str]]:
    """The findings of each check that has any."""
    findings = {check.__name__: list(check(installation, ledger)) for check in CHECKS}
    return {name: found for name, found in findings.items() if found}
