"""Buying and managing a plan."""

from collections.abc import Callable

from flask import flash, redirect, request, url_for
from flask.typing import ResponseReturnValue

from app import throttle
from app.current import runtime
from app.domain.errors import Refusal
from app.domain.roles import Duty
from app.domain.subscription import Interval, Offer, Subscription
from app.gateways.errors import Unavailable
from app.services.subscriptions import buying, following, standing
from app.throttle import Allowance
from app.web.responses import see
from app.web.visitor import actor, private_pages, user_key

pages = private_pages("subscription", "/settings/billing")
pages.add_app_template_global(Interval)
pages.add_app_template_global(Offer)


@pages.app_template_global()
def plans_on_sale() -> bool:
    return standing.plans_on_sale(runtime())


@pages.app_template_global()
def plan_standing() -> standing.Standing:
    return standing.get_standing(actor())


@pages.post("/checkout")
def checkout() -> ResponseReturnValue:
    back = buying.WaysBack(paid=url_for(".back", after="checkout"), unpaid=url_for("settings.billing"))
    return _to_stripe(lambda: buying.start_checkout(actor(), request.form.get("offer", ""), back))


@pages.post("/portal")
def portal() -> ResponseReturnValue:
    return _to_stripe(lambda: buying.open_portal(actor(), url_for(".back")))


@pages.get("/back")
def back() -> ResponseReturnValue:
    """Anyone can type this address, so it proves nothing. Stripe is asked."""
    throttle.spend(Allowance.CHECKOUT, user_key())
    try:
        held = following.refresh_or_queue(actor())
    except Unavailable:
        flash("Stripe is not answering just now. Nothing is lost: your plan will update by itself.", "warning")
    else:
        if request.args.get("after") == "checkout":
            _say_how_it_went(held)
    return see("settings.billing")


def _say_how_it_went(held: Subscription | None) -> None:
    if held and held.paid_plan:
        flash(f"Thank you. Your {held.plan.title()} subscription has started.", "success")
    else:
        flash("Stripe has not confirmed a payment yet. Your plan will update by itself when it does.", "info")


def _to_stripe(address: Callable[[], str]) -> ResponseReturnValue:
    actor().require(Duty.OWNING)
    throttle.spend(Allowance.CHECKOUT, user_key())
    try:
        return redirect(address(), 303)
    except Refusal as refusal:
        flash(str(refusal), "danger")
        return see("settings.billing")
