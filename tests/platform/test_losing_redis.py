import pytest
from celery.signals import worker_init
from kombu import Connection
from kombu.transport.redis import QoS

import registry.celery  # noqa: F401 - listens to the signal
from tests.support.services import own_redis_prefix


@pytest.fixture
def lose_connection_with_a_job_in_hand(redis_url, monkeypatch):
    """The steps that Celery's consumer takes when Redis dies."""
    monkeypatch.setattr(QoS, "restore_at_shutdown", True)
    with own_redis_prefix(redis_url) as prefix:

        def lose():
            connection = Connection(redis_url, transport_options={"global_keyprefix": prefix})
            channel = connection.channel()
            queue = connection.SimpleQueue("jobs", channel=channel)
            queue.put("a job")
            queue.get_nowait()
            connection.collect()
            channel.close()

        yield lose


def test_a_worker_outlives_it(lose_connection_with_a_job_in_hand):
    worker_init.send(sender=None)
    lose_connection_with_a_job_in_hand()
