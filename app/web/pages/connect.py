"""Connecting the seller's Stripe account."""

from collections.abc import Iterator
from contextlib import contextmanager

from flask import flash, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from app import throttle
from app.gateways.errors import Rejected, Unavailable
from app.services.cards import connecting, standing
from app.services.cards.setup_view import get_card_setup
from app.services.context import Actor
from app.services.errors import Conflict
from app.throttle import Allowance, TooOften
from app.web.forms.form import Form
from app.web.responses import see
from app.web.visitor import actor, private_pages, user_key

pages = private_pages("connect", "/settings/payments")


@pages.get("")
def show() -> str:
    return _page(Form())


@pages.post("")
def start() -> ResponseReturnValue:
    form = Form.posted()
    with _flashing_refusals(), form.noting_errors():
        return redirect(connecting.connect(_paced(), form["country"], _ways_back()), 303)
    return _page(form), 422


@pages.get("/resume")
def resume() -> ResponseReturnValue:
    """A GET, as Stripe sends the seller here when a link is used up. It changes nothing."""
    with _flashing_refusals():
        return redirect(connecting.resume_onboarding(_paced(), _ways_back()), 303)
    return see("connect.show")


@pages.get("/return")
def back() -> ResponseReturnValue:
    """Stripe sends the seller here whether they finished or not."""
    with _flashing_refusals():
        standing.check_standing(_paced())
    return see("connect.show")


@pages.post("/check")
def check() -> ResponseReturnValue:
    with _flashing_refusals():
        standing.check_standing(_paced())
        flash("Checked with Stripe just now.", "info")
    return see("connect.show")


@pages.post("/disconnect")
def disconnect() -> ResponseReturnValue:
    with _flashing_refusals():
        connecting.disconnect(actor())
        flash("Stripe is disconnected. Your invoices no longer offer card payment.", "success")
    return see("connect.show")


@pages.post("/reconnect")
def reconnect() -> ResponseReturnValue:
    with _flashing_refusals():
        connecting.reconnect(_paced())
        flash("Stripe is connected again.", "success")
    return see("connect.show")


@contextmanager
def _flashing_refusals() -> Iterator[None]:
    try:
        yield
    except (Conflict, Rejected, TooOften, Unavailable) as refusal:
        flash(str(refusal), "danger")


def _paced() -> Actor:
    """All sellers share the server's allowance of calls to Stripe."""
    throttle.spend(Allowance.CHECKOUT, user_key())
    return actor()


def _ways_back() -> connecting.WaysBack:
    return connecting.WaysBack(on_expiry=url_for("connect.resume"), on_leaving=url_for("connect.back"))


def _page(form: Form) -> str:
    setup = get_card_setup(actor())
    if setup:
        form.values.setdefault("country", setup.country)
    return render_template("settings/payments.html", form=form, setup=setup)
