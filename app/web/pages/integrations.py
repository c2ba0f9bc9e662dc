"""API tokens and outgoing webhooks."""

from contextlib import suppress

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from app import throttle
from app.services import access, tokens
from app.services.errors import Conflict, NotAllowed
from app.services.sealing import BrokenSeal
from app.services.webhooks import endpoints, log
from app.services.webhooks.events import Event
from app.throttle import Allowance
from app.web.forms.form import Form
from app.web.responses import see
from app.web.visitor import actor, private_pages, user_key

pages = private_pages("integrations", "/settings/api")


@pages.get("")
def show() -> str:
    return _page(Form(_ticked(*Event)))


@pages.post("/tokens")
def create_token() -> ResponseReturnValue:
    form = Form(Form.posted().values | _ticked(*Event))
    try:
        with form.noting_errors():
            secret = access.create_api_token(actor(), name=form["name"], read_only=form["scope"] != "write")
            # No redirect: the secret would have to travel in the cookie.
            return _page(Form(_ticked(*Event)), secret)
    except Conflict as refusal:
        form.errors["name"] = str(refusal)
    return _page(form), 422


@pages.post("/tokens/<token_id>/revoke")
def revoke_token(token_id: str) -> ResponseReturnValue:
    tokens.revoke_token(actor(), token_id)
    flash("The token is revoked.", "success")
    return see("integrations.show")


@pages.post("/webhooks")
def add_endpoint() -> ResponseReturnValue:
    form = Form.posted()
    throttle.spend(Allowance.API, user_key())
    try:
        with form.noting_errors():
            added = endpoints.add_endpoint(actor(), endpoints.check_address(actor(), form["url"]), _chosen(form))
            return _done(added.id, "The endpoint is added. Give its signing secret to the program that receives it.")
    except Conflict as refusal:
        form.errors["url"] = str(refusal)
    return _page(form), 422


@pages.get("/webhooks/<endpoint_id>")
def show_endpoint(endpoint_id: str) -> str:
    return _endpoint_page(endpoint_id)


@pages.post("/webhooks/<endpoint_id>")
def choose_events(endpoint_id: str) -> ResponseReturnValue:
    form = Form.posted()
    with form.noting_errors():
        endpoints.choose_events(actor(), endpoint_id, _chosen(form))
        return _done(endpoint_id, "The events are saved.")
    return _endpoint_page(endpoint_id, form), 422


@pages.post("/webhooks/<endpoint_id>/secret")
def replace_secret(endpoint_id: str) -> ResponseReturnValue:
    endpoints.replace_secret(actor(), endpoint_id)
    return _done(endpoint_id, "Deliveries are signed with a new secret from now on.")


@pages.post("/webhooks/<endpoint_id>/test")
def send_test(endpoint_id: str) -> ResponseReturnValue:
    throttle.spend(Allowance.API, user_key())
    # A double click finds the first one waiting.
    with suppress(Conflict):
        log.send_test(actor(), endpoint_id)
    return _done(endpoint_id, "A test event is on its way. Reload to see the answer.")


@pages.post("/webhooks/<endpoint_id>/deliveries/<delivery_id>/resend")
def resend(endpoint_id: str, delivery_id: str) -> ResponseReturnValue:
    throttle.spend(Allowance.API, user_key())
    with suppress(Conflict):
        log.resend(actor(), endpoint_id, delivery_id)
    return _done(endpoint_id, "The event is on its way again.")


@pages.post("/webhooks/<endpoint_id>/remove")
def remove_endpoint(endpoint_id: str) -> ResponseReturnValue:
    endpoints.remove_endpoint(actor(), endpoint_id)
    flash("The endpoint is removed.", "success")
    return see("integrations.show")


def _ticked(*events: Event) -> dict[str, str]:
    return {event.value: "on" for event in events}


def _chosen(form: Form) -> list[Event]:
    return [event for event in Event if form[event]]


def _done(endpoint_id: str, message: str) -> ResponseReturnValue:
    flash(message, "success")
    return see("integrations.show_endpoint", endpoint_id=endpoint_id)


def _page(form: Form, new_token: str = "") -> str:
    return render_template(
        "settings/api.html",
        form=form,
        new_token=new_token,
        tokens=tokens.list_tokens(actor()),
        endpoints=endpoints.list_endpoints(actor()),
        events=Event,
    )


def _endpoint_page(endpoint_id: str, form: Form | None = None) -> str:
    endpoint, secret, no_secret = endpoints.get_endpoint(actor(), endpoint_id), "", ""
    try:
        secret = endpoints.signing_secret(actor(), endpoint_id)
    except (BrokenSeal, NotAllowed) as refusal:
        no_secret = str(refusal)
    return render_template(
        "settings/webhook.html",
        form=form or Form(_ticked(*endpoint.events)),
        endpoint=endpoint,
        secret=secret,
        no_secret=no_secret,
        page=log.list_deliveries(actor(), endpoint_id, request.args.get("after")),
        kept_days=log.KEPT_FOR.days,
        events=Event,
    )
