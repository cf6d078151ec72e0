"""HTTP as the drills speak it. A request that gets no answer has the status 0."""

import time
from dataclasses import dataclass
from typing import Any, Self
from urllib.parse import urljoin

import requests

from tests.support.forms import form_in

_TIMEOUT_SECONDS = 60
_TRIES = 20


@dataclass(frozen=True)
class Answer:
    status: int
    text: str
    url: str
    seconds: float

    @property
    def ok(self) -> bool:
        return 200 <= self.status < 300


def answer_to(method: str, url: str, **options: Any) -> Answer:
    with requests.Session() as http:
        return _ask(http, method, url, **options)


class Browser:
    """Keeps its cookies, and the page that it is on."""

    def __init__(self, url: str, session: str = "") -> None:
        self._http = requests.Session()
        if session:
            self._http.cookies.set("sessionid", session)
        self.page = Answer(0, "", url, 0)

    def open(self, address: str) -> Self:
        self.page = _ask(self._http, "GET", urljoin(self.page.url, address))
        return self

    def submit(self, files: dict[str, bytes] | None = None, **typed: str) -> Self:
        """Sends the page's first form."""
        form = form_in(self.page.text)
        fields = [*(field for field in form.fields if field[0] not in typed), *typed.items()]
        address = urljoin(self.page.url, form.action)
        self.page = _ask(self._http, "POST", address, data=fields, files=files)
        return self

    def insist(self) -> Self:
        """Presses “Try again” while the registry is busy."""
        for _ in range(_TRIES):
            if self.page.status == 503:
                time.sleep(1)
                self.submit()
        return self


def _ask(http: requests.Session, method: str, url: str, **options: Any) -> Answer:
    http.trust_env = False
    started = time.monotonic()
    try:
        response = http.request(method, url, timeout=_TIMEOUT_SECONDS, **options)
    except requests.RequestException:
        return Answer(0, "", url, time.monotonic() - started)
    return Answer(response.status_code, response.text, response.url, time.monotonic() - started)
