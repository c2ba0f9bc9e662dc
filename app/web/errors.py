"""Error pages. Each says what happened and what to do next."""

import traceback

from flask import Flask, Response, current_app, make_response, render_template, request
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import CSRFError
from werkzeug.exceptions import HTTPException, InternalServerError

from app.domain.errors import Refusal
from app.gateways.errors import Unavailable
from app.services import health
from app.services.errors import Conflict, NotAllowed, NotFound
from app.throttle import TooOften
from app.web.forms.form import Form
from app.web.protection import for_api, sent_from_our_page
from app.web.responses import from_script
from app.web.visitor import SignedOut, signed_in

_WORDING = {
    400: ("That request did not make sense", "Go back, reload the page and try again."),
    403: ("That is not allowed", "Nothing was changed. Go back, reload the page and try again."),
    404: ("There is nothing here", "The address may be mistyped, or what was here has been deleted."),
    405: ("That address cannot be opened this way", "It belongs to a button. Go back and use the page."),
    409: ("That cannot be done now", "Go back and reload the page."),
    413: ("That is too much to send at once", "Nothing was changed. Go back and shorten it."),
    429: ("Too many tries", "Wait a little, then try again."),
    500: ("Something went wrong on our side", "The fault has been logged. Please go back and try again."),
    503: ("That has to wait a moment", "Nothing was changed. Please go back and try again."),
}
_DEAD_LINK = ("This link does not work", "It may be cut short, or it has been replaced. Ask the sender for a new one.")


def attach(app: Flask) -> None:
    app.register_error_handler(CSRFError, _hold_form)
    app.register_error_handler(SignedOut, _hold_form)
    app.register_error_handler(Refusal, _refused)
    app.register_error_handler(HTTPException, _http_error)
    app.register_error_handler(Exception, _crashed)


def error_page(status: int, reason: str = "") -> Response:
    by_link = request.path.startswith(("/invoice/", "/quote/"))
    title, advice = _DEAD_LINK if by_link and status == 404 else _WORDING.get(status, _WORDING[400])
    if from_script():
        return Response(reason or f"{title}. {advice}", status, mimetype="text/plain")
    page = render_template("errors/error.html", status=status, title=title, advice=reason or advice, by_link=by_link)
    return make_response(page, status)


def _http_error(error: HTTPException) -> ResponseReturnValue:
    if for_api():
        return error
    response = error_page(error.code or 500)
    response.headers.extend((name, value) for name, value in error.get_headers() if name == "Allow")
    return response


def _refused(refusal: Refusal) -> Response:
    if isinstance(refusal, NotFound):
        return error_page(404)
    if isinstance(refusal, NotAllowed):
        return error_page(403, str(refusal))
    if isinstance(refusal, Unavailable):
        return error_page(503, str(refusal))
    if not isinstance(refusal, TooOften):
        return error_page(409 if isinstance(refusal, Conflict) else 400, str(refusal))
    response = error_page(429, str(refusal))
    response.retry_after = refusal.retry_after
    return response


def _hold_form(_: Exception) -> ResponseReturnValue:
    """Keep what was typed, and offer to send it again. Never for another site's form, which could be a trap."""
    if not sent_from_our_page():
        return error_page(403)
    if from_script():
        return error_page(403, "This page has expired. What you typed is still here: save it to carry on.")
    needs_login = request.path.startswith("/dashboard") and not signed_in()
    return render_template("errors/expired.html", form=Form.posted(), needs_login=needs_login), 403


def _crashed(error: Exception) -> ResponseReturnValue:
    if health.is_outage(error):
        current_app.logger.warning("The database is not available: %s on %s", type(error).__name__, request.url_rule)
        response = error_page(503, health.DATABASE_AWAY)
        response.retry_after = health.RETRY_SECONDS
        return response
    # A path can hold a link's token, and an exception's message can quote an invoice, so neither is logged.
    frames = "".join(traceback.format_tb(error.__traceback__))
    current_app.logger.error("%s on %s %s\n%s", type(error).__name__, request.method, request.url_rule, frames)
    return _http_error(InternalServerError())
