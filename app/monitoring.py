"""What a host watches: probes, request ids, the request log and metrics."""

import hmac
import re
import secrets
import time
from collections.abc import Callable
from http import HTTPMethod
from typing import TYPE_CHECKING

from flask import Flask, Response, abort, g, request

from app.logs import REQUESTS
from app.services.context import Runtime
from app.services.health import database_answers

if TYPE_CHECKING:
    from app.metrics import Metrics

_REQUEST_ID = re.compile(r"[\w-]{8,64}", re.ASCII)


def attach(app: Flask, runtime: Runtime, is_warm: Callable[[], bool]) -> None:
    figures = _metrics(runtime)

    @app.before_request
    def begin() -> None:
        given = request.headers.get("X-Request-ID", "") if runtime.settings.trusted_proxies else ""
        g.request_id = given if _REQUEST_ID.fullmatch(given) else secrets.token_hex(8)
        g.request_began = time.perf_counter()

    app.after_request(lambda response: _note(response, figures))

    @app.get("/healthz")
    def healthz() -> tuple[dict[str, str], int]:
        return ({"status": "ok"}, 200) if database_answers(runtime) else ({"status": "no database"}, 503)

    @app.get("/readyz")
    def readyz() -> tuple[dict[str, str], int]:
        return healthz() if is_warm() else ({"status": "starting"}, 503)

    @app.get("/metrics")
    def metrics() -> Response:
        token = runtime.settings.metrics_token
        if figures is None or token is None:
            abort(404)
        scheme, _, given = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() == "bearer" and hmac.compare_digest(given.encode(), token.get_secret_value().encode()):
            return figures.page()
        advice = "Send INVOICEFORGE_METRICS_TOKEN as a bearer token.\n"
        return Response(advice, 401, {"WWW-Authenticate": "Bearer"}, mimetype="text/plain")


def _metrics(runtime: Runtime) -> "Metrics | None":
    if runtime.settings.metrics_token is None:
        return None
    from app.metrics import Metrics

    return Metrics(runtime)


def _note(response: Response, figures: "Metrics | None") -> Response:
    if "request_id" not in g:
        return response
    response.headers["X-Request-ID"] = g.request_id
    # Both come from fixed sets, so no visitor can put a token in the log or make up labels without end.
    method = request.method if request.method in HTTPMethod.__members__ else "OTHER"
    route = request.url_rule.rule if request.url_rule else "unmatched"
    status, seconds = response.status_code, time.perf_counter() - g.request_began
    fields = {"method": method, "route": route, "status": status, "ms": round(seconds * 1000, 1)}
    REQUESTS.info("%s %s %d", method, route, status, extra={"fields": fields})
    if figures:
        figures.count(method, route, status, seconds)
    return response
