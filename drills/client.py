"""Writes that are repeated until they are answered, as a careful program or person would."""

import json
import random
import threading
import time
from collections.abc import Callable
from typing import Any

from drills.browser import Answer, answer_to
from drills.installation import Installation
from drills.ledger import Ledger, Write
from tests.support.records import CONTACTS, VESSEL

_RETRY_PAUSE = 1
_PATIENCE_SECONDS = 1200
_ANSWERS = CONTACTS | VESSEL | {"eligible": True, "radio_model": "Pretend 25", "lifeboats": 0}


class Client:
    def __init__(self, installation: Installation, ledger: Ledger) -> None:
        self._installation, self._ledger = installation, ledger
        self.abandoned = threading.Event()

    def apply(self, who: str, name: str) -> str:
        """For a new ship. Gives the reference."""
        body = {"annex": "B", "answers": _ANSWERS | {"name": name}}
        return str(self.post(who, "applications", body, key=name)["reference"])

    def approve(self, reference: str) -> str:
        """Gives the number."""
        return str(self.post("officer", f"applications/{reference}/approve", {})["number"])

    def post(self, who: str, route: str, body: dict[str, Any], key: str = "") -> Any:
        headers = self.bearer(who) | ({"Idempotency-Key": key} if key else {})

        def send() -> Answer:
            url = f"{random.choice(self._installation.urls)}/api/v1/{route}"
            return answer_to("POST", url, json=body, headers=headers)

        return json.loads(self.insist(send).text)

    def insist(self, send: Callable[[], Answer]) -> Answer:
        """A request with no answer may or may not have been carried out."""
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while True:
            answer = send()
            self._ledger.writes.append(Write(answer.status, answer.seconds))
            if answer.ok:
                return answer
            may_retry = answer.status == 0 or answer.status >= 500
            if not may_retry or time.monotonic() > deadline or self.abandoned.wait(_RETRY_PAUSE):
                raise AssertionError(f"{answer.url} answered {answer.status}: {answer.text[:500]}")

    def bearer(self, who: str) -> dict[str, str]:
        return {"Authorization": f"Bearer {self._installation.people[who].token}"}
