import socket
from datetime import timedelta
from ipaddress import ip_network

import pytest
from django.core.cache import cache
from django.test import Client, RequestFactory
from django.utils import timezone

from registry.cache.stores import RedisStore, SqliteStore
from registry.web.proxies import client_network
from tests.support.people import api, signed_in
from tests.support.services import own_redis_prefix
from tests.support.waiting import free_port

pytestmark = [
    pytest.mark.django_db,
    pytest.mark.urls("tests.platform.sample_urls"),
    pytest.mark.usefixtures("limits_on"),
]


def look_ups(client, times, path="/look/x", **extra):
    return [client.get(path, **extra).status_code for _ in range(times)]


def test_pages_and_the_api_share_sixty_look_ups_a_minute(client, time_machine):
    time_machine.move_to(timezone.now(), tick=False)
    assert look_ups(client, 30) + look_ups(client, 30, "/api/v1/look/x") == [200] * 60

    time_machine.shift(timedelta(seconds=15))
    page, answer = client.get("/look/x"), client.get("/api/v1/look/x")
    assert (page.status_code, page["Retry-After"]) == (429, "45")
    assert "Try again in 1 minute." in page.text
    assert (answer.status_code, answer["Retry-After"]) == (429, "45")
    assert answer.json()["detail"]
    assert look_ups(client, 1, REMOTE_ADDR="192.0.2.9") == [200]

    time_machine.shift(timedelta(seconds=45))
    assert look_ups(client, 1) == [200]


def test_a_patient_scraper_meets_the_daily_cap(client, time_machine):
    time_machine.move_to(timezone.now(), tick=False)
    for _ in range(20):
        assert look_ups(client, 50) == [200] * 50
        time_machine.shift(timedelta(minutes=1))
    refused = client.get("/look/x")
    assert (refused.status_code, int(refused["Retry-After"])) == (429, 86400 - 20 * 60)


def test_neither_a_new_account_nor_a_new_address_buys_more(owner, stranger, time_machine):
    time_machine.move_to(timezone.now(), tick=False)
    assert look_ups(signed_in(owner), 60) == [200] * 60
    assert look_ups(signed_in(stranger), 1) == [429]
    assert look_ups(signed_in(owner), 1, REMOTE_ADDR="192.0.2.9") == [429]


def test_a_rescuer_is_never_limited(client, rescuer, time_machine):
    time_machine.move_to(timezone.now(), tick=False)
    assert look_ups(client, 61)[-1] == 429
    assert look_ups(signed_in(rescuer), 61) == [200] * 61
    assert look_ups(api(rescuer), 61, "/api/v1/look/x") == [200] * 61


def test_only_sending_a_report_counts(client):
    assert look_ups(client, 6, "/report") == [200] * 6
    assert [client.post("/report").status_code for _ in range(6)] == [200] * 5 + [429]


def test_limits_can_be_turned_off(client, settings):
    settings.RATE_LIMITS = False
    assert look_ups(client, 61) == [200] * 61


@pytest.mark.parametrize(
    ("peer", "forwarded", "counted_as"),
    [
        ("192.0.2.1", "198.51.100.7", "192.0.2.1"),
        ("10.0.0.1", "198.51.100.7", "198.51.100.7"),
        ("10.0.0.1", "203.0.113.5, 198.51.100.7, 10.0.0.2", "198.51.100.7"),
        ("10.0.0.1", "nonsense", "10.0.0.1"),
        ("::ffff:10.0.0.1", "2001:db8:1:2:3:4:5:6", "2001:db8:1:2::"),
    ],
)
def test_only_a_trusted_proxy_names_the_caller(settings, peer, forwarded, counted_as):
    settings.TRUSTED_PROXIES = [ip_network("10.0.0.0/8")]
    request = RequestFactory().get("/", REMOTE_ADDR=peer, HTTP_X_FORWARDED_FOR=forwarded)
    assert client_network(request) == counted_as


def test_processes_share_a_file(tmp_path):
    check_shared(SqliteStore(tmp_path / "cache"), SqliteStore(tmp_path / "cache"))


def test_processes_share_redis(redis_url):
    with own_redis_prefix(redis_url) as prefix:
        check_shared(RedisStore(redis_url, prefix), RedisStore(redis_url, prefix))


def check_shared(one, other):
    assert [store.count("hits", 600)[0] for store in (one, other, one)] == [1, 2, 3]
    assert 0 < other.count("hits", 600)[1] <= 600
    assert one.set("lock", b"1", 600, only_if_absent=True)
    assert not other.set("lock", b"2", 600, only_if_absent=True)
    assert other.get("lock") == b"1"
    assert other.delete("lock")
    assert one.get("lock") is None


@pytest.mark.parametrize("outage", ["refusing", "silent"])
def test_look_ups_work_and_stay_limited_while_redis_is_down(settings, outage, time_machine):
    time_machine.move_to(timezone.now(), tick=False)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        port = silent.getsockname()[1] if outage == "silent" else free_port()
        settings.REDIS_URL = f"redis://127.0.0.1:{port}/0"
        assert look_ups(Client(), 61) == [200] * 60 + [429]


def test_the_cache_outlives_a_damaged_file(settings):
    (settings.DATA_DIR / "cache.sqlite3").write_bytes(b"not a database" * 100)
    cache.set("key", [1.5])
    assert cache.get("key") == [1.5]
