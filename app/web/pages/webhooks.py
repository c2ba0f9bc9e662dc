"""Stripe's events."""

from flask import Blueprint, Response, request

from app.current import runtime
from app.services.cards import events
from app.services.errors import NotSetUp

pages = Blueprint("webhooks", __name__, url_prefix="/webhooks")


@pages.post("/stripe")
def stripe() -> Response:
    """Stripe sends an event again, for days, until it gets a 200. So nothing is lost if this fails."""
    try:
        events.receive(runtime(), request.get_data(), request.headers.get("Stripe-Signature"))
    except (events.BadEvent, NotSetUp) as refusal:
        return Response(str(refusal), 400, mimetype="text/plain")
    return Response("Received.", mimetype="text/plain")
