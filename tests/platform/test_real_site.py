import os
import signal
import sqlite3
import subprocess
from contextlib import closing

import pytest

from tests.support.smtp import text_of
from tests.support.waiting import free_port, wait_for

QUEUE_MAIL = """
from registry.jobs import start_soon
from registry.mail.models import Message
from registry.mail.tasks import send_mail
Message.objects.create(to="ana@example.org", subject="Ahoy", body="Été")
start_soon(send_mail)
"""


def children(process):
    listed = subprocess.run(["pgrep", "-P", str(process.pid)], capture_output=True, text=True)
    return [int(pid) for pid in listed.stdout.split()]


def is_running(pid):
    listed = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True)
    return listed.stdout.strip()[:1] not in ("", "Z")


def test_a_real_worker_delivers_mail_and_the_server_guards_its_port(site):
    site.python(QUEUE_MAIL)
    assert text_of(site.wait_for_mail("ana@example.org", "Ahoy")) == "Été"

    assert site.post("/api/v1/openapi.json", data=iter([b"{}"])).status_code == 411

    second = site.run("serve", "--port", site.port, check=False)
    assert second.returncode == 1
    assert f"Port {site.port} is in use" in second.stderr
    assert "Traceback" not in site.log + second.stderr


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_no_process_outlives_the_server(new_site, ending):
    site = new_site(postgres=False, redis=False, migrate=False).start()
    started = children(site.server)
    assert len(started) >= 2

    os.kill(site.server.pid, ending)

    assert site.server.wait(timeout=60) == (0 if ending == signal.SIGINT else -ending)
    wait_for(lambda: not any(map(is_running, started)), "the children to end")
    assert "Traceback" not in site.log


def test_work_is_stored_when_redis_is_down(new_site):
    site = new_site(redis=False, REDIS_URL=f"redis://127.0.0.1:{free_port()}/0")
    done = site.run("shell", "--no-imports", "-c", QUEUE_MAIL + "print(Message.objects.count())")
    assert done.stdout == "1\n"
    assert "send-mail waits for its sweep" in done.stderr


def test_the_embedded_beat_catches_up_on_a_missed_job(new_site):
    site = new_site(postgres=False, redis=False)
    site.python(
        "from registry.jobs.models import JobRun\n"
        "JobRun.objects.create(name='remove-old-mail', known_since='2020-01-01 00:00Z')"
    )
    site.spawn("worker", "--beat")
    ran = "SELECT succeeded_at FROM jobs_jobrun WHERE name = 'remove-old-mail'"
    with closing(sqlite3.connect(site.data_dir / "nmid.sqlite3")) as database:
        wait_for(lambda: database.execute(ran).fetchall()[0][0], "the missed job")
    assert not list(site.folder.glob("celerybeat*"))
