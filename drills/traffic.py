"""The people who go on using the registry, through both web processes, while it is broken."""

import random
import re
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from itertools import count
from typing import Self

from drills.browser import Answer, answer_to
from drills.client import Client
from drills.fleet import Fleet
from drills.installation import Installation
from drills.ledger import Ledger, LookUp
from tests.support.records import CONTACTS
from tests.support.waiting import wait_for

# More than the 8 threads of the two web processes, so that waiting writers could take them all.
_WRITERS = 12
_WRITER_PAUSE = 3.0
_FLEET_PAUSE = 0.5
_RESCUER_PAUSE = 0.5
_PUBLIC_PAUSE = 1.1  # just inside the rate limit


class Traffic:
    """Runs from entering to leaving. Each writer then sees its last application through."""

    def __init__(self, installation: Installation) -> None:
        self.ledger = Ledger()
        self._urls, self._people = installation.urls, installation.people
        self._serials = count(1)
        self._is_promised = False
        self._ending = threading.Event()
        self._client = Client(installation, self.ledger)
        self._fleet = Fleet(installation, self._client, self.ledger)
        self._threads = ThreadPoolExecutor(_WRITERS + 3)
        self._clients: list[Future[None]] = []

    def __enter__(self) -> Self:
        self._file_and_approve()
        clients = [(self._file_and_approve, _WRITER_PAUSE)] * _WRITERS
        clients += [(self._rescue, _RESCUER_PAUSE), (self._browse, _PUBLIC_PAUSE)]
        clients += [(self._fleet.take_a_step, _FLEET_PAUSE)]
        self._clients = [self._threads.submit(self._repeat, *client) for client in clients]
        return self

    def __exit__(self, error: object, *rest: object) -> None:
        self._ending.set()
        if error:
            self._client.abandoned.set()
        self._threads.shutdown()
        for client in () if error else self._clients:
            client.result()

    def flow(self, approvals: int = 10) -> None:
        """Waits for this many more."""
        goal = len(self.ledger.approved) + approvals

        def is_reached() -> bool:
            for client in filter(Future.done, self._clients):
                client.result()
            return len(self.ledger.approved) >= goal

        wait_for(is_reached, "approvals to go through")

    @contextmanager
    def look_ups_promised(self) -> Iterator[None]:
        self._is_promised = True
        yield
        self._is_promised = False

    def _repeat(self, act: Callable[[], None], pause: float) -> None:
        while not self._ending.wait(pause * random.uniform(1, 1.5)):
            act()

    def _file_and_approve(self) -> None:
        name = f"Drill {next(self._serials)}"
        reference = self._client.apply("owner", name)
        self.ledger.filed[reference] = name
        self.ledger.approved[reference] = self._client.approve(reference)

    def _rescue(self) -> None:
        name, number = self._some_ship()
        session = {"sessionid": self._people["rescuer"].session}
        self._look_up(f"/api/v1/identities/{number}", name, headers=self._client.bearer("rescuer"))
        self._look_up(f"/en/desk/?q={number}", name, cookies=session)

    def _browse(self) -> None:
        name, number = self._some_ship()
        paths = (f"/api/v1/identities/{number}", f"/en/identities/{number}/")
        self._look_up(random.choice(paths), name)

    def _look_up(self, path: str, name: str, **credentials: dict[str, str]) -> None:
        was_promised, by_rescuer = self._is_promised, bool(credentials)
        answer = answer_to("GET", random.choice(self._urls) + path, **credentials)
        is_right = _shows(answer, name, by_rescuer)
        self.ledger.look_ups.append(
            LookUp(by_rescuer, answer.status, answer.seconds, is_right, was_promised)
        )

    def _some_ship(self) -> tuple[str, str]:
        reference, number = random.choice(list(self.ledger.approved.items()))
        return self.ledger.filed[reference], number


def _shows(answer: Answer, name: str, with_contacts: bool) -> bool:
    has_name = re.search(rf"{name}\b", answer.text) is not None
    return has_name and (CONTACTS["emergency_phone"] in answer.text) == with_contacts
