"""The requests of each kind of work, each with what a right answer must hold."""

from collections.abc import Callable, Iterator
from html import escape
from itertools import cycle
from random import Random
from urllib.parse import quote_plus

from benchmarks.client import Request
from benchmarks.invention.fleet import Ship
from benchmarks.invention.names import mistyped
from benchmarks.registers import Register

Work = Callable[[Register], Iterator[Request]]

_RESULTS = '<ol class="results">'


def floor(register: Register) -> Iterator[Request]:
    return (Request(f"/{ship.number}/", ship.number) for _, ship in _ships(register, "floor"))


def record_page(register: Register) -> Iterator[Request]:
    for _random, ship in _ships(register, "page"):
        yield Request(f"/en/identities/{ship.number}/", escape(ship.name))


def record_by_api(register: Register) -> Iterator[Request]:
    for _random, ship in _ships(register, "api"):
        yield Request(f"/api/v1/identities/{ship.number}", f'"{ship.number}"')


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


def rescue_card(register: Register) -> Iterator[Request]:
    random, rescuer = Random("card"), (register.sessions["rescuer"],)
    while True:
        record = random.randint(1, register.fleet.size)
        yield Request(f"/en/desk/records/{record}/", 'href="tel:+1', rescuer)


def _ships(register: Register, seed: str) -> Iterator[tuple[Random, Ship]]:
    random = Random(seed)
    while True:
        yield random, random.choice(register.fleet.sample)


def _search(text: str) -> Request:
    return Request(f"/en/search/?q={quote_plus(text)}", _RESULTS)


def _desk_search(register: Register, text: str) -> Request:
    return Request(f"/en/desk/?q={quote_plus(text)}", _RESULTS, (register.sessions["rescuer"],))
