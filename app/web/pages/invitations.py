"""Accepting an invitation to an account."""

from flask import Blueprint, flash, render_template, request
from flask.typing import ResponseReturnValue

from app.current import runtime
from app.services.errors import Conflict
from app.services.passwords import SHORTEST
from app.services.signin.links import DeadLink
from app.services.team import joining
from app.web import visitor
from app.web.forms.form import Form
from app.web.responses import see

pages = Blueprint("invitations", __name__)


@pages.get("/join")
def show() -> str:
    return _page(Form())


@pages.post("/join")
def accept() -> ResponseReturnValue:
    form = Form.posted()
    try:
        with form.noting_errors():
            if user := visitor.signed_in():
                visitor.move_to(joining.accept(user, _secret()).account_id)
            else:
                visitor.sign_in(joining.sign_up_and_accept(runtime(), _secret(), form["email"], form["password"]))
            flash("You have joined the team.", "success")
            return see("overview.dashboard")
    except Conflict as refusal:
        return _page(form, str(refusal)), 409
    return _page(form), 422


@pages.errorhandler(DeadLink)
def dead_link(_: DeadLink) -> ResponseReturnValue:
    return render_template("team/join.html", welcome=None), 410


def _secret() -> str:
    return request.args.get("token", "")


def _page(form: Form, problem: str = "") -> str:
    welcome = joining.look_at(runtime(), _secret())
    if welcome.email:
        form.values["email"] = welcome.email
    return render_template("team/join.html", welcome=welcome, form=form, problem=problem, shortest_password=SHORTEST)
