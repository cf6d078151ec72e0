"""A whole registry: two web processes, a worker and beat, a database and a mail server."""

import json
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from drills import people
from drills.browser import Browser, answer_to
from drills.database import Database
from drills.disk import small_volume
from drills.processes import Service, children_of, kill
from drills.servers import Server, own_postgres, own_redis
from tests.support.site import Site
from tests.support.smtp import SmtpServer
from tests.support.waiting import free_port, wait_for

ITU_ADDRESS = "bureau@example.org"

Preparation = Callable[[Any, Database], str]
"""Takes the site and its database, and returns what it saw."""


class Installation:
    def __init__(
        self,
        site: Any,
        smtp: Any,
        postgres: Server | None,
        redis: Server | None,
        prepare: Preparation | None,
    ) -> None:
        self.site, self.smtp, self.postgres, self.redis = site, smtp, postgres, redis
        self.database = Database(postgres.url if postgres else None, site.data_dir / "nmid.sqlite3")
        ports = (site.port, free_port())
        self.urls = [f"http://127.0.0.1:{port}" for port in ports]
        self.webs = [Service(partial(site.spawn, "serve", "--port", port)) for port in ports]
        # Without Redis, each `nmid serve` starts a worker with beat by itself.
        commands = ("worker", "beat") if redis else ()
        self.jobs = [Service(partial(site.spawn, command)) for command in commands]
        self.prepared = [prepare(site, self.database)] if prepare else []
        site.run("migrate")
        self.people = {
            name: people.Person(**fields)
            for name, fields in json.loads(site.python(people.ADD_THEM)).items()
        }

    @property
    def services(self) -> list[Service]:
        return [*self.webs, *self.jobs]

    def start(self, *services: Service) -> None:
        for service in services:
            service.start()
        self.wait_until_serving()

    def wait_until_serving(self) -> None:
        for url in self.urls:
            wait_for(lambda url=url: answer_to("GET", f"{url}/healthz").ok, "the site to serve")

    def kill_workers(self) -> None:
        """With beat. Embedded ones come back by themselves."""
        for pid in self.embedded_worker_pids():
            kill(pid)
        for service in self.jobs:
            service.kill()

    def browser_of(self, name: str) -> Browser:
        return Browser(self.urls[0], self.people[name].session)

    def serving_pids(self) -> list[int]:
        """The children of `nmid serve` that answer requests."""
        return [pid for pid, command in self._children() if " worker " not in command]

    def embedded_worker_pids(self) -> list[int]:
        return [pid for pid, command in self._children() if " worker " in command]

    def _children(self) -> list[tuple[int, str]]:
        return [child for web in self.webs for child in children_of(web.pid).items()]


@contextmanager
def installed(
    folder: Path,
    *,
    on_postgres: bool,
    on_redis: bool,
    on_small_volume: bool,
    prepare: Preparation | None,
) -> Iterator[Installation]:
    with ExitStack() as stack:
        smtp = SmtpServer()
        smtp.start()
        stack.callback(smtp.stop)
        settings = {"EMAIL_URL": smtp.url, "NMID_ITU_EMAIL": ITU_ADDRESS, "NMID_RATE_LIMITS": "on"}
        postgres = redis = None
        if on_postgres:
            postgres = stack.enter_context(own_postgres(folder / "postgres.log"))
            settings["DATABASE_URL"] = postgres.url
        if on_redis:
            redis = stack.enter_context(own_redis(folder / "redis.log"))
            settings["REDIS_URL"] = redis.url
        # What a killed import leaves in the temporary folder then goes with the rest.
        site = Site(folder, TMPDIR=str(folder), **settings)
        if on_small_volume:
            stack.enter_context(small_volume(site.data_dir))
        stack.callback(site.stop)
        installation = Installation(site, smtp, postgres, redis, prepare)
        installation.start(*installation.services)
        yield installation
