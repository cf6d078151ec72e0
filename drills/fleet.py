"""An operator who keeps buying, renaming and selling ships, and changing their contacts."""

import json
from functools import partial
from itertools import count, cycle

from drills.browser import Answer, answer_to
from drills.client import Client
from drills.installation import Installation
from drills.ledger import FleetShip, Ledger
from tests.support.records import BUYER

_WHO = "operator"


class Fleet:
    def __init__(self, installation: Installation, client: Client, ledger: Ledger) -> None:
        self._installation, self._client, self._ships = installation, client, ledger.fleet
        self._serials = count(1)
        add, change = self._add, self._change_contacts
        self._steps = cycle((add, add, self._rename, change, self._sell, change))

    def take_a_step(self) -> None:
        next(self._steps)()

    def _held(self) -> dict[str, FleetShip]:
        return {number: ship for number, ship in self._ships.items() if not ship.is_sold}

    def _add(self) -> None:
        name = f"Fleet {next(self._serials)}"
        self._ships[self._client.approve(self._client.apply(_WHO, name))] = FleetShip(name)

    def _rename(self) -> None:
        (number, ship), name = self._held().popitem(), f"Renamed {next(self._serials)}"
        body = {"annex": "B", "action": "modify", "number": number, "answers": {"name": name}}
        self._client.approve(self._client.post(_WHO, "applications", body, key=name)["reference"])
        ship.name = name
        ship.events["amended"] += 1

    def _change_contacts(self) -> None:
        name = f"Ashore {next(self._serials)}"
        answers = {"emergency_name": name, "emergency_phone": "+19025550113"}
        [applicant] = json.loads(self._read(_WHO, "applicants").text)["items"]
        self._client.post(_WHO, f"applicants/{applicant['id']}/contacts", {"answers": answers})
        for ship in self._held().values():
            ship.contact = name
            ship.events["contacts_changed"] += 1

    def _sell(self) -> None:
        """On paper: an officer enters the buyer's form and the seller's answer, and approves."""
        number, ship = next(iter(self._held().items()))
        record = json.loads(self._read("officer", f"identities/{number}").text)["id"]
        entry = f"/en/counter/records/{record}/transfer/"
        case = self._fill_in(entry, **BUYER, eligible="yes", channel="mail", go="queue").url
        assert "/queue/" in case, f"the sale of {number} was refused"
        self._fill_in(case, action="answer", answer="agrees", said="A signed letter")
        self._client.approve(case.rstrip("/").rpartition("/")[2])
        ship.is_sold, ship.contact = True, BUYER["emergency_name"]
        ship.events["transferred"] += 1

    def _fill_in(self, address: str, **typed: str) -> Answer:
        """Sends the same form until it is answered, as an officer who reloads the page would."""
        browser = self._installation.browser_of("officer")
        form = self._client.insist(lambda: browser.open(address).page)

        def send() -> Answer:
            browser.page = form
            return browser.submit(None, **typed).page

        return self._client.insist(send)

    def _read(self, who: str, route: str) -> Answer:
        url = f"{self._installation.urls[0]}/api/v1/{route}"
        return self._client.insist(partial(answer_to, "GET", url, headers=self._client.bearer(who)))
