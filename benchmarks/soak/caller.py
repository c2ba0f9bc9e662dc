"""A careful client: it asks either web process, and asks again until one answers."""

import json
import random
import secrets
import time
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from typing import Any

_PATIENCE_SECONDS = 90
_PAUSE_SECONDS = 0.1
_SHARE_REPEATED = 0.15


class WrongAnswer(Exception):
    pass


@dataclass(frozen=True)
class Answer:
    status: int
    location: str
    body: bytes


@dataclass
class Caller:
    ports: list[int]
    token: str
    chance: random.Random
    retries: int = 0
    failed_writes: int = 0
    """Answered with a 5xx. These writes call no other service, so the database failed."""

    def read(self, path: str) -> bytes:
        return self.insist("GET", f"/api/{path}", headers={"Authorization": f"Bearer {self.token}"}).body

    def write(self, path: str, **fields: Any) -> dict[str, Any]:
        headers = {
            "Authorization": f"Bearer {self.token}",
            "Content-Type": "application/json",
            "Idempotency-Key": secrets.token_hex(8),
        }
        request = "POST", f"/api/{path}", json.dumps(fields).encode(), headers
        answer = self.insist(*request)
        if self.chance.random() < _SHARE_REPEATED and self.insist(*request).body != answer.body:
            raise WrongAnswer(f"POST {path} gave another answer when it was repeated with its key.")
        return json.loads(answer.body)

    def insist(self, method: str, path: str, body: bytes = b"", headers: dict[str, str] | None = None) -> Answer:
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while time.monotonic() < deadline:
            answer = self._try(method, path, body, headers or {})
            if 200 <= answer.status < 400:
                return answer
            if 400 <= answer.status < 500:
                raise WrongAnswer(f"{method} {path} was refused with {answer.status}: {answer.body[:200]!r}")
            self.retries += 1
            self.failed_writes += answer.status >= 500 and method == "POST" and path.startswith("/api/")
            time.sleep(_PAUSE_SECONDS)
        raise WrongAnswer(f"{method} {path} did not succeed in {_PATIENCE_SECONDS} seconds.")

    def _try(self, method: str, path: str, body: bytes, headers: dict[str, str]) -> Answer:
        connection = HTTPConnection("127.0.0.1", self.chance.choice(self.ports), timeout=30)
        try:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            return Answer(response.status, response.getheader("Location", ""), response.read())
        except (OSError, HTTPException):
            return Answer(0, "", b"")
        finally:
            connection.close()
