"""Two ships, and a rescuer who asks for them through the API or on the page."""

import pytest

from tests.lookup.any_text.helpers import NOT_IDA, PETREL, TERN
from tests.lookup.cases import BEACON
from tests.support.people import api, signed_in
from tests.support.records import make_ship


@pytest.fixture
def ships(db):
    petrel = make_ship(
        chosen=PETREL,
        call_sign="CFA2345",
        imo_number="9074729",
        official_number="812345",
        hull_colour="Blanc",
        home_port="Halifax, N.S.",
        beacons=[{"type": "epirb", "hex_id": BEACON}],
    )
    tern = make_ship(
        chosen=TERN, name="Tin Tern II", call_sign="VGZZ", hull_colour="Dark blue", **NOT_IDA
    )
    return petrel, tern


@pytest.fixture
def ask(rescuer):
    routes = api(rescuer)
    return lambda text: routes.get("/api/v1/identities", {"q": text}).json()


@pytest.fixture
def desk(rescuer):
    client = signed_in(rescuer)
    return lambda text: client.get("/en/desk/", {"q": text}, follow=True).text
