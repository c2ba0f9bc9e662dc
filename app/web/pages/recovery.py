"""Resetting a forgotten password."""

import time

from flask import Blueprint, flash, request
from flask.typing import ResponseReturnValue

from app.current import runtime
from app.services.signin import recovery
from app.services.signin.links import DeadLink
from app.throttle import TooOften
from app.web import visitor
from app.web.forms.form import Form
from app.web.limits import count_mailed_link
from app.web.pages.access import access_page, too_often
from app.web.responses import see

pages = Blueprint("recovery", __name__)

# Well above what it takes to queue a mail, so that the wait does not tell who has an account.
ANSWER_AFTER_SECONDS = 0.25


@pages.get("/forgot-password")
def forgot() -> str:
    return access_page("forgot" if runtime().mailer else "forgot_without_mail", Form())


@pages.post("/forgot-password")
def send_link() -> ResponseReturnValue:
    form, answer_at = Form.posted(), time.monotonic() + ANSWER_AFTER_SECONDS
    try:
        with form.noting_errors():
            count_mailed_link(form["email"])
            recovery.request_reset(runtime(), form["email"])
            time.sleep(max(0, answer_at - time.monotonic()))
            return access_page("link_sent", form)
    except TooOften as refusal:
        return too_often("forgot", form, refusal)
    return access_page("forgot", form), 422


@pages.get("/reset-password")
def reset() -> str:
    return _reset_page(Form({"token": request.args.get("token", "")}))


@pages.post("/reset-password")
def save_password() -> ResponseReturnValue:
    form = Form.posted()
    with form.noting_errors():
        visitor.sign_in(recovery.reset_password(runtime(), form["token"], form["password"]))
        flash("Your new password is set. Other devices are logged out, and any API tokens are revoked.", "success")
        return see("overview.dashboard")
    return _reset_page(form), 422


@pages.errorhandler(DeadLink)
def _dead_link(refusal: DeadLink) -> ResponseReturnValue:
    return access_page("dead_link", Form(), str(refusal)), 410


def _reset_page(form: Form) -> str:
    return access_page("reset", form, email=recovery.holder_of_link(runtime(), form["token"]).email)
