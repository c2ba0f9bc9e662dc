"""Coming back from Google: to log in, to link an account, or to confirm who is at the keyboard."""

from flask import Blueprint, flash, request, url_for
from flask.typing import ResponseReturnValue

from app.current import runtime
from app.domain.errors import Refusal
from app.gateways.openid import Identity
from app.services.errors import NotAllowed
from app.services.signin import google
from app.web import trips, visitor
from app.web.limits import counting_sign_up
from app.web.responses import see
from app.web.trips import Errand, Trip

pages = Blueprint("google", __name__)


@pages.app_template_global()
def offers_google() -> bool:
    return runtime().google is not None


@pages.post("/login/google")
def start() -> ResponseReturnValue:
    return trips.set_out(Errand.LOG_IN, request.form.get("next", ""), request.form.get("timezone", ""))


@pages.get(google.CALLBACK)
def callback() -> ResponseReturnValue:
    trip = trips.come_back()
    identity = google.identify(runtime(), trip.attempt, request.args.get("code", ""))
    if trip.errand == Errand.LOG_IN:
        return _log_in(trip, identity)
    if trip.errand == Errand.LINK:
        google.link(visitor.actor(), identity)
        flash("Google is linked. You can now log in with it.", "success")
    else:
        google.reconfirm(visitor.actor(), identity)
        flash("Thank you. You can carry on for the next ten minutes.", "success")
    return visitor.onwards(trip.wanted or url_for("security.show"))


@pages.errorhandler(Refusal)
def _refused(refusal: Refusal) -> ResponseReturnValue:
    """By a redirect, which also takes Google's code out of the address bar."""
    flash(str(refusal), "danger")
    return see("security.show" if visitor.signed_in() else "access.login")


def _log_in(trip: Trip, identity: Identity) -> ResponseReturnValue:
    if user := google.log_in(runtime(), identity):
        visitor.sign_in(user)
        return visitor.onwards(trip.wanted)
    if not runtime().settings.signup_open:
        raise NotAllowed(
            "There is no account for that Google address, and sign-up is closed. Ask whoever runs this site."
        )
    with counting_sign_up():
        visitor.sign_in(google.sign_up(runtime(), identity, timezone=trip.timezone))
    return see("describe.new")
