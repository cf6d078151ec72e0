"""The requests of each kind of work, each with what a right answer must hold."""

from collections.abc import Callable, Iterator
from html import escape
from itertools import cycle
from random import Random
from urllib.parse import quote_plus

from benchmarks.client import Request
from benchmarks.invention.fleet import Ship
from benchmarks.invention.names import misheard, mistyped
from benchmarks.registers import Register
from identities.formats.spelling import spelt

Work = Callable[[Register], Iterator[Request]]

_RESULTS = '<ol class="results">'
_LIST_FILTERS = (
    ("province=NS", "province=BC", "province=QC"),
    ("general_class=FV", "general_class=PL", "individual_class=TUG", "individual_class=SLO"),
    ("status=active", "kind=ship", "flagged=false"),
    ("length_min=24", "length_min=10&length_max=12", "tonnage_max=15"),
    ("assigned_from=2020-01-01", "assigned_from=2010-01-01&assigned_to=2010-12-31"),
)
_LIST_SORTS = ("number", "name", "owner", "length_m", "gross_tonnage", "assigned_on")


def floor(register: Register) -> Iterator[Request]:
    return (Request(f"/{ship.number}/", ship.number) for _, ship in _ships(register, "floor"))


def record_page(register: Register) -> Iterator[Request]:
    for _random, ship in _ships(register, "page"):
        yield Request(f"/en/identities/{ship.number}/", escape(ship.name))


def record_by_api(register: Register) -> Iterator[Request]:
    for _random, ship in _ships(register, "api"):
        yield Request(f"/api/v1/identities/{ship.number}", f'"{ship.number}"')


def record_for_rescuer(register: Register) -> Iterator[Request]:
    rescuer = (register.tokens["rescuer"],)
    for _random, ship in _ships(register, "rescuer's api"):
        yield Request(f"/api/v1/identities/{ship.number}", '"emergency_phone": "+1', rescuer)


def prefix(register: Register) -> Iterator[Request]:
    for random, ship in _ships(register, "prefix"):
        yield _search(ship.name[: random.randint(3, 8)])


def part(register: Register) -> Iterator[Request]:
    for random, ship in _ships(register, "part"):
        start = random.randint(1, max(len(ship.name) - 5, 1))
        text = ship.name[start : start + random.randint(5, 8)]
        if sum(map(str.isalpha, text)) >= 4:
            yield _search(text)


def typo(register: Register) -> Iterator[Request]:
    return (_search(mistyped(random, ship.name)) for random, ship in _ships(register, "typo"))


def typo_at_desk(register: Register) -> Iterator[Request]:
    """A rescuer's search also tries owners, former names and waiting applications."""
    for random, ship in _ships(register, "desk"):
        yield _desk_search(register, mistyped(random, ship.name))


def garbled_number(register: Register) -> Iterator[Request]:
    """One digit is lost, or one or two are known to be missing."""
    for random, ship in _ships(register, "garbled"):
        digits = list(ship.number)
        mark, count = random.choice((("", 1), ("?", 1), ("?", 2)))
        for place in random.sample(range(3, 9), count):
            digits[place] = mark
        yield _desk_search(register, "".join(digits))


def heard_name(register: Register) -> Iterator[Request]:
    return (_search(misheard(random, ship.name), "") for random, ship in _ships(register, "heard"))


def heard_name_at_desk(register: Register) -> Iterator[Request]:
    for random, ship in _ships(register, "heard at desk"):
        yield _desk_search(register, misheard(random, ship.name), "")


def two_typos(register: Register) -> Iterator[Request]:
    for random, ship in _ships(register, "two typos"):
        if len(ship.name) > 10:
            yield _search(mistyped(random, mistyped(random, ship.name)), "")


def two_facts(register: Register) -> Iterator[Request]:
    """A name, and a number whose last two digits are swapped."""
    for _random, ship in _ships(register, "facts"):
        number = ship.number[:7] + ship.number[:6:-1]
        yield _desk_search(register, f"{ship.name} {number}", ship.number[6:])


def mayday(register: Register) -> Iterator[Request]:
    for _random, ship in _ships(register, "mayday"):
        if ship.call_sign:
            call = (
                f"MAYDAY MAYDAY MAYDAY this is {ship.name}, {ship.name}, {spelt(ship.call_sign)}, "
                "position 44 30 N 063 24 W, taking on water, 3 persons on board"
            )
            yield _desk_search(register, call, ship.number[6:])


def alert(register: Register) -> Iterator[Request]:
    for _random, ship in _ships(register, "alert"):
        sentence = f"$CDDSC,12,{ship.number}0,12,05,00,1443006324,2019,,,S,"
        yield _desk_search(register, sentence, ship.number)


def beacon_slip(register: Register) -> Iterator[Request]:
    for random, ship in _ships(register, "beacon"):
        if hex_id := ship.beacon:
            at = random.randrange(len(hex_id))
            wrong = random.choice("0123456789ABCDEF".replace(hex_id[at], ""))
            yield _desk_search(register, hex_id[:at] + wrong + hex_id[at + 1 :])


def description(register: Register) -> Iterator[Request]:
    described = (ship.description for _random, ship in _ships(register, "description"))
    return (_desk_search(register, text) for text in described if text)


def person(register: Register) -> Iterator[Request]:
    """An emergency contact's name, an e-mail address or a telephone's last seven digits."""
    for random, ship in _ships(register, "person"):
        yield _desk_search(register, random.choice(ship.people))


def near_numbers(register: Register) -> Iterator[Request]:
    """“Not this vessel?”, with the name of the ship that was meant."""
    rescuer = (register.sessions["rescuer"],)
    for _random, ship in _ships(register, "near"):
        wrong = f"{ship.number[:7]}{(int(ship.number[7]) + 1) % 10}{ship.number[8]}"
        yield Request(f"/en/desk/near/{wrong}/?q={quote_plus(ship.name)}", _RESULTS, rescuer)


def approval(register: Register) -> Iterator[Request]:
    officer = (register.tokens["officer"],)
    for reference in register.references:
        yield Request(f"/api/v1/applications/{reference}/approve", '"number": "316', officer, b"{}")


def queue(register: Register) -> Iterator[Request]:
    officer = (register.sessions["officer"],)
    return cycle([Request("/en/queue/", 'name="reference"', officer)])


def dashboard(register: Register) -> Iterator[Request]:
    supervisor = (register.sessions["supervisor"],)
    return cycle([Request("/en/supervision/", "Age of the queue", supervisor)])


def register_list(register: Register) -> Iterator[Request]:
    """Any two of the filters, and any order."""
    random, officer = Random("list"), (register.sessions["officer"],)
    while True:
        filters = (random.choice(each) for each in random.sample(_LIST_FILTERS, 2))
        sort = random.choice(("", "-")) + random.choice(_LIST_SORTS)
        yield Request(f"/en/register/?{'&'.join(filters)}&sort={sort}", 'class="count"', officer)


def header_search(register: Register) -> Iterator[Request]:
    """By number, name, e-mail address, telephone or reference. One match is a redirection."""
    officer = (register.sessions["officer"],)
    for random, ship in _ships(register, "header"):
        ways = (ship.number, ship.name, *ship.people, random.choice(register.references))
        yield Request(f"/en/find/?q={quote_plus(random.choice(ways))}", "", officer, status=None)


def rescue_card(register: Register) -> Iterator[Request]:
    random, rescuer = Random("card"), (register.sessions["rescuer"],)
    while True:
        record = random.randint(1, register.fleet.size)
        yield Request(f"/en/desk/records/{record}/", 'href="tel:+1', rescuer)


def _ships(register: Register, seed: str) -> Iterator[tuple[Random, Ship]]:
    random = Random(seed)
    while True:
        yield random, random.choice(register.fleet.sample)


def _search(text: str, expected: str = _RESULTS) -> Request:
    """Nothing is expected of a search that may fairly miss. `recall` counts those."""
    return Request(f"/en/search/?q={quote_plus(text)}", expected)


def _desk_search(register: Register, text: str, expected: str = _RESULTS) -> Request:
    return Request(f"/en/desk/?q={quote_plus(text)}", expected, (register.sessions["rescuer"],))
