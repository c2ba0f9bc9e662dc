"""The user's own address, password and Google sign-in."""

from contextlib import nullcontext

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from app import throttle
from app.current import runtime
from app.services.passwords import SHORTEST
from app.services.signin import addresses, google, identity, recovery
from app.services.signin.links import DeadLink
from app.throttle import Allowance
from app.web import trips, visitor
from app.web.forms.form import Form
from app.web.limits import count_mailed_link, counting_sign_up, counting_wrong_passwords
from app.web.responses import see
from app.web.trips import Errand
from app.web.visitor import actor, private_pages, user_key

pages = private_pages("security", "/settings/sign-in")


@pages.app_template_global()
def ways_in() -> identity.WaysIn:
    return identity.ways_in(actor())


@pages.get("")
def show() -> str:
    return _page(Form())


@pages.post("/password")
def change_password() -> ResponseReturnValue:
    form = Form.posted()
    with form.noting_errors(), counting_wrong_passwords():
        recovery.change_password(actor(), form["password"], form["new_password"])
        visitor.sign_in(actor())
        return _done("Your password is saved, and other devices are logged out.")
    return _page(form), 422


@pages.post("/address")
def change_address() -> ResponseReturnValue:
    form = Form.posted()
    # Without mail the address is taken unproved, as at sign-up, so the same limit applies.
    limit = nullcontext() if runtime().mailer else counting_sign_up()
    with form.noting_errors(renamed={"password": "address_password"}), counting_wrong_passwords(), limit:
        if runtime().mailer:
            _count_link_to(form["email"])
        changed = addresses.change_address(actor(), form["email"], form["address_password"])
        return _done("Your address is changed." if changed else "Open the link that is on its way to the new address.")
    return _page(form), 422


@pages.post("/address/cancel")
def cancel_change() -> ResponseReturnValue:
    addresses.cancel_change(actor())
    return _done("Your address stays as it is.")


@pages.post("/verify")
def send_link() -> ResponseReturnValue:
    if ways_in().verified:
        return _done("Your address is confirmed already.")
    _count_link_to(actor().email)
    addresses.send_link(actor())
    return _done(f"A link is on its way to {actor().email}. It works for 24 hours.")


@pages.get("/confirm")
def ask_to_confirm() -> str:
    token = request.args.get("token", "")
    return render_template("access/confirm.html", token=token, email=addresses.address_in(actor(), token))


@pages.post("/confirm")
def confirm() -> ResponseReturnValue:
    addresses.confirm_address(actor(), request.form.get("token", ""))
    return _done("Your address is confirmed.")


@pages.post("/google/link")
def link_google() -> ResponseReturnValue:
    form = Form.posted()
    with form.noting_errors(renamed={"password": "google_password"}), counting_wrong_passwords():
        identity.confirm_identity(actor(), form["google_password"])
        return trips.set_out(Errand.LINK)
    return _page(form), 422


@pages.post("/google/unlink")
def unlink_google() -> ResponseReturnValue:
    form = Form.posted()
    with form.noting_errors(renamed={"password": "google_password"}), counting_wrong_passwords():
        google.unlink(actor(), form["google_password"])
        return _done("Google is unlinked. Log in with your password from now on.")
    return _page(form), 422


@pages.post("/google/confirm")
def confirm_with_google() -> ResponseReturnValue:
    return trips.set_out(Errand.CONFIRM, request.form.get("next", ""))


@pages.errorhandler(DeadLink)
def _dead_link(refusal: DeadLink) -> ResponseReturnValue:
    return _page(Form(), f"{refusal} It may also be for another account than {actor().email}."), 410


def _count_link_to(email: str) -> None:
    throttle.spend(Allowance.RECOVERY, f"user:{user_key()}")
    count_mailed_link(email)


def _done(message: str) -> ResponseReturnValue:
    flash(message, "success")
    return see("security.show")


def _page(form: Form, problem: str = "") -> str:
    return render_template(
        "settings/sign_in.html",
        form=form,
        problem=problem,
        ways=ways_in(),
        awaited=addresses.awaited_address(actor()),
        sends_mail=runtime().mailer is not None,
        redirect_uri=google.redirect_uri(runtime()),
        shortest_password=SHORTEST,
    )
