"""Answering a request: JSON, pages of a list, and writes that happen once for each Idempotency-Key."""

import hashlib
import json
from collections.abc import Callable
from io import BytesIO
from typing import TypeVar
from urllib.parse import urlencode, urlsplit

from flask import Response, request, send_file

from app.api.routing import caller
from app.current import runtime
from app.documents.flat import Json
from app.domain.errors import InvalidInput
from app.services import claiming, idempotency
from app.services.idempotency import Outcome
from app.services.paging import Page

Item = TypeVar("Item")
PDF = "application/pdf"
_KEY = "Idempotency-Key"


def reply(body: Json) -> Response:
    return _response(Outcome(200, json.dumps(body)))


def reply_with_page(page: Page[Item], present: Callable[[Item], Json]) -> Response:
    return reply({"items": [present(item) for item in page.items], "next": following(page.next)})


def following(cursor: str | None) -> str | None:
    return cursor and f"{_origin()}{request.path}?{urlencode(request.args.to_dict() | {'after': cursor})}"


def reply_with_file(content: bytes, filename: str, media_type: str = PDF) -> Response:
    return send_file(BytesIO(content), media_type, as_attachment=True, download_name=filename)


def write_once(body: Json, work: Callable[[], Json], status: int = 200, *, created: str = "") -> Response:
    """Runs `work` in one transaction, unless this request was answered before.

    `created` is the key of the new record, where that is only a part of the answer.
    """
    outcome = idempotency.run_once(caller(), _key(), _fingerprint(body), lambda: Outcome(status, json.dumps(work())))
    return _response(outcome, created)


def answer_once(body: Json, work: Callable[[], Json]) -> Response:
    """Like `write_once`, for a user's own work that may wait on the network, and so runs outside any transaction."""
    key, actor = _key(), caller()
    if key is None:
        return reply(work())
    fingerprint = _fingerprint({"body": body, "user": actor.user_id, "read_only": actor.read_only})
    return _response(claiming.run_claimed(actor, key, fingerprint, lambda: Outcome(200, json.dumps(work()))))


def earlier_reply(body: Json) -> Response | None:
    key = _key()
    outcome = idempotency.earlier_outcome(caller(), key, _fingerprint(body)) if key else None
    return _response(outcome) if outcome else None


def _key() -> str | None:
    key = request.headers.get(_KEY)
    if key is not None and not key.strip():
        raise InvalidInput(_KEY, "The header is empty. Give it a unique value, or leave it out.")
    return key


def _fingerprint(body: Json) -> str:
    # A retry may order or space its keys differently.
    return hashlib.sha256(json.dumps([request.path, body], sort_keys=True, default=str).encode()).hexdigest()


def _response(outcome: Outcome, created: str = "") -> Response:
    response = Response(outcome.body, outcome.status, mimetype="application/json")
    if outcome.status == 201:
        answer = json.loads(outcome.body)
        response.location = f"{request.path}/{(answer[created] if created else answer)['id']}"
    if outcome.replayed:
        response.headers["Idempotent-Replayed"] = "true"
    return response


def _origin() -> str:
    """The address that the caller used. Behind a proxy, only the setting knows that it was HTTPS."""
    base_url = runtime().settings.base_url
    return base_url if urlsplit(base_url).netloc == request.host else request.root_url.rstrip("/")
