"""Signing up, in and out."""

from contextlib import suppress

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from app import throttle
from app.current import runtime
from app.services import access
from app.services.errors import WrongCredentials
from app.services.passwords import SHORTEST
from app.services.signin import addresses
from app.throttle import Allowance, TooOften
from app.web import visitor
from app.web.forms.form import Form
from app.web.limits import address_key, counting_sign_up
from app.web.responses import see

pages = Blueprint("access", __name__)


@pages.app_template_global()
def offers_signup() -> bool:
    return runtime().settings.signup_open


@pages.get("/signup")
def signup() -> ResponseReturnValue:
    if visitor.signed_in():
        return see("describe.new")
    return access_page("signup", Form()) if offers_signup() else _closed()


@pages.post("/signup")
def create_account() -> ResponseReturnValue:
    if not offers_signup():
        return _closed()
    form = Form.posted()
    try:
        with form.noting_errors(), counting_sign_up():
            visitor.sign_in(addresses.sign_up(runtime(), form["email"], form["password"], timezone=form["timezone"]))
            return see("describe.new")
    except TooOften as refusal:
        return too_often("signup", form, refusal)
    return access_page("signup", form), 422


@pages.get("/login")
def login() -> ResponseReturnValue:
    return visitor.onwards(request.args.get("next", "")) if visitor.signed_in() else access_page("login", Form())


@pages.post("/login")
def check_login() -> ResponseReturnValue:
    form = Form.posted()
    # One machine trying one account. Others can still log in to it.
    guesser = f"{request.remote_addr}:{address_key(form['email'])}"
    try:
        throttle.check(Allowance.LOGIN, guesser)
        visitor.sign_in(*access.log_in(runtime(), form["email"], form["password"]))
    except TooOften as refusal:
        return too_often("login", form, refusal)
    except WrongCredentials as refusal:
        with suppress(TooOften):
            throttle.spend(Allowance.LOGIN, guesser)
        return access_page("login", form, str(refusal)), 422
    return visitor.onwards(request.args.get("next", ""))


@pages.post("/logout")
def logout() -> ResponseReturnValue:
    visitor.sign_out()
    return see("access.login")


def access_page(name: str, form: Form, problem: str = "", **more: object) -> str:
    return render_template(f"access/{name}.html", form=form, problem=problem, shortest_password=SHORTEST, **more)


def _closed() -> ResponseReturnValue:
    return render_template("access/closed.html"), 403


def too_often(name: str, form: Form, refusal: TooOften) -> ResponseReturnValue:
    return access_page(name, form, str(refusal)), 429, {"Retry-After": str(refusal.retry_after)}
