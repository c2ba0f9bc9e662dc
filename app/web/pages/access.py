"""Signing up, in and out."""

import hashlib
import re
from contextlib import suppress

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app import throttle
from app.current import runtime
from app.domain.errors import InvalidInput
from app.services import access, accounts
from app.services.checks import clean_email
from app.services.errors import WrongCredentials
from app.services.passwords import SHORTEST
from app.throttle import Allowance, TooOften
from app.web import visitor
from app.web.forms.form import Form
from app.web.responses import see

pages = Blueprint("access", __name__)

_OUR_PAGE = re.compile(r"/dashboard(/\w+)*(\?[\w%&=+.~-]*)?", re.ASCII)


@pages.get("/signup")
def signup() -> ResponseReturnValue:
    return see("describe.new") if visitor.signed_in() else _page("signup", Form())


@pages.post("/signup")
def create_account() -> ResponseReturnValue:
    form, address = Form.posted(), request.remote_addr or ""
    try:
        throttle.check(Allowance.SIGNUP, address)
    except TooOften as refusal:
        return _too_often("signup", form, refusal)
    with form.noting_errors():
        user = accounts.sign_up(runtime(), form["email"], form["password"], timezone=form["timezone"])
        # The account exists now, even if another sign-up took the last place meanwhile.
        with suppress(TooOften):
            throttle.spend(Allowance.SIGNUP, address)
        visitor.sign_in(user)
        return see("describe.new")
    return _page("signup", form), 422


@pages.get("/login")
def login() -> ResponseReturnValue:
    return _onwards() if visitor.signed_in() else _page("login", Form())


@pages.post("/login")
def check_login() -> ResponseReturnValue:
    form = Form.posted()
    guesser = _guesser(form["email"])
    try:
        throttle.check(Allowance.LOGIN, guesser)
        visitor.sign_in(access.check_password(runtime(), form["email"], form["password"]))
    except TooOften as refusal:
        return _too_often("login", form, refusal)
    except WrongCredentials as refusal:
        with suppress(TooOften):
            throttle.spend(Allowance.LOGIN, guesser)
        return _page("login", form, str(refusal)), 422
    return _onwards()


@pages.post("/logout")
def logout() -> ResponseReturnValue:
    visitor.sign_out()
    return see("access.login")


def _guesser(email: str) -> str:
    """One machine trying one account, however its address is spelt. Others can still log in to it."""
    with suppress(InvalidInput):
        email = clean_email(email)
    return f"{request.remote_addr}:{hashlib.sha256(email.lower().encode()).hexdigest()}"


def _onwards() -> ResponseReturnValue:
    wanted = request.args.get("next", "")
    return redirect(wanted if _OUR_PAGE.fullmatch(wanted) else url_for("overview.dashboard"), 303)


def _page(name: str, form: Form, problem: str = "") -> str:
    return render_template(f"access/{name}.html", form=form, problem=problem, shortest_password=SHORTEST)


def _too_often(name: str, form: Form, refusal: TooOften) -> ResponseReturnValue:
    return _page(name, form, str(refusal)), 429, {"Retry-After": str(refusal.retry_after)}
