from kombu import Connection
from kombu.transport.redis import QoS

from registry.celery import keep_jobs_in_hand
from tests.support.services import own_redis_prefix


def test_a_worker_can_close_a_dead_connection_with_a_job_in_hand(redis_url, monkeypatch):
    monkeypatch.setattr(QoS, "restore_at_shutdown", True)
    keep_jobs_in_hand()
    with own_redis_prefix(redis_url) as prefix:
        connection = Connection(redis_url, transport_options={"global_keyprefix": prefix})
        queue = connection.SimpleQueue("jobs")
        queue.put("a job")
        queue.get_nowait()
        channel = connection.default_channel
        # What Celery's first attempt at closing leaves, when Redis has died.
        connection.transport.client = None
        connection.release()
        assert channel.closed
