"""Every error under /api, as an RFC 9457 problem document."""

import json
import traceback
from collections.abc import Sequence
from dataclasses import asdict
from http import HTTPStatus
from typing import Any

from flask import Response, current_app, request
from werkzeug.exceptions import HTTPException, default_exceptions

from app.api.bodies import InvalidFields
from app.api.routing import api
from app.domain.errors import InvalidInput, Refusal
from app.gateways.errors import Unavailable
from app.services import health
from app.services.amending import ChangeUnclear
from app.services.describing import QuestionsOpen
from app.services.errors import Conflict, EditedElsewhere, NotAllowed, NotFound, QuotaReached
from app.services.mail.allowance import DailyLimitReached
from app.services.parsing import flat_preview
from app.throttle import TooOften


def problem(status: int, detail: str, **more: Any) -> Response:
    document = {"type": "about:blank", "title": HTTPStatus(status).phrase, "status": status, "detail": detail, **more}
    return Response(json.dumps(document), status, mimetype="application/problem+json")


@api.before_app_request
def refuse_unknown_route() -> Response | None:
    """A request that matches no route reaches no blueprint, and would get the site's error page."""
    unmatched = request.routing_exception
    if unmatched is None or not f"{request.path}/".startswith("/api/"):
        return None
    if unmatched.code == HTTPStatus.METHOD_NOT_ALLOWED:
        return _http_problem(unmatched)
    return problem(404, "The API has no such route.")


def explain(error: Exception) -> Response:
    if isinstance(error, Refusal):
        return _refusal_problem(error)
    if isinstance(error, HTTPException):
        return _http_problem(error)
    if health.is_outage(error):
        current_app.logger.warning("The database is not available: %s in %s", type(error).__name__, request.endpoint)
        response = problem(503, f"{health.DATABASE_AWAY} With an Idempotency-Key, it is safe to repeat the request.")
        response.retry_after = health.RETRY_SECONDS
        return response
    # The exception's own message may quote an invoice, which must stay out of the log.
    frames = "".join(traceback.format_tb(error.__traceback__))
    current_app.logger.error("%s in %s\n%s", type(error).__name__, request.endpoint, frames)
    return problem(500, "Something went wrong on our side. With an Idempotency-Key, it is safe to try again.")


def _refusal_problem(refusal: Refusal) -> Response:
    detail = str(refusal)
    match refusal:
        case TooOften() | DailyLimitReached():
            response = problem(429, detail)
            response.headers["Retry-After"] = str(refusal.retry_after)
            return response
        case NotAllowed():
            return problem(403, detail)
        case NotFound():
            return problem(404, detail)
        case EditedElsewhere():
            return problem(409, detail, version=refusal.version)
        case Conflict():
            return problem(409, detail)
        case QuotaReached():
            return problem(402, detail, resets_on=refusal.quota.resets_on.isoformat())
        case Unavailable():
            return problem(503, detail)
        case QuestionsOpen():
            return problem(422, detail, **flat_preview(refusal.preview))
        case ChangeUnclear(questions=asked):
            return problem(422, detail, questions=[each.text for each in asked], question_details=[*map(asdict, asked)])
        case InvalidFields():
            return _invalid(refusal.causes)
        case InvalidInput():
            return _invalid([refusal])
    return problem(422, detail, questions=[detail])


def _invalid(causes: Sequence[InvalidInput]) -> Response:
    questions = [f"{cause.field}: {cause}" if cause.field else str(cause) for cause in causes]
    errors = [{"field": cause.field, "detail": str(cause)} for cause in causes]
    return problem(422, questions[0], questions=questions, errors=errors)


def _http_problem(error: HTTPException) -> Response:
    response = problem(error.code or 500, error.description or error.name)
    response.headers.extend((name, value) for name, value in error.get_headers() if name != "Content-Type")
    return response


# Flask prefers the site's handler for a status code to a blueprint's handler for a class, so each code is claimed.
for _code in default_exceptions:
    api.register_error_handler(_code, explain)
api.register_error_handler(Exception, explain)
