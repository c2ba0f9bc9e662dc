"""The blueprint, and who is calling it. Only a bearer token counts, so no other site can ride on a login cookie."""

from flask import Blueprint, Response, g, request
from werkzeug.datastructures import WWWAuthenticate
from werkzeug.exceptions import Unauthorized

from app import throttle
from app.current import runtime
from app.services import access
from app.services.context import Actor
from app.throttle import Allowance

api = Blueprint("api", __name__, url_prefix="/api")

# These spend an allowance themselves, as it depends on the body.
_SELF_METERED = {"api.create_invoice"}
_OPEN_TO_ALL = {"api.read_description"}


def caller() -> Actor:
    actor: Actor = g.api_caller
    return actor


def spend(allowance: Allowance) -> None:
    throttle.spend(allowance, caller().user_id or "")


@api.before_request
def admit() -> None:
    if request.endpoint in _OPEN_TO_ALL:
        return
    g.api_caller = _token_holder()
    if request.endpoint not in _SELF_METERED:
        spend(Allowance.API)


@api.after_request
def keep_out_of_caches(response: Response) -> Response:
    response.cache_control.no_store = True
    return response


def _token_holder() -> Actor:
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() != "bearer":
        cause = "Send the header “Authorization: Bearer TOKEN”. `invoiceforge token create EMAIL` makes a token."
    elif actor := access.holder_of(runtime(), access.Credential.API_TOKEN, token.strip()):
        return actor
    else:
        cause = "That token is not valid."
    raise Unauthorized(cause, www_authenticate=WWWAuthenticate("bearer"))
