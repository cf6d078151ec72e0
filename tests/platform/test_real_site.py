import os
import signal
import subprocess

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
