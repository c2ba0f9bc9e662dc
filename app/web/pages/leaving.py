"""Exporting everything, and deleting the account."""

from flask import Response, render_template, send_file
from flask.typing import ResponseReturnValue

from app import throttle
from app.domain.errors import InvalidInput
from app.gateways.errors import Rejected, Unavailable
from app.services import closing, exporting
from app.services.signin.identity import has_password
from app.throttle import Allowance
from app.web import visitor
from app.web.forms.form import Form
from app.web.limits import counting_wrong_passwords
from app.web.visitor import actor, private_pages, user_key

pages = private_pages("leaving", "/settings/data")


@pages.get("")
def show() -> str:
    return _page(Form())


@pages.post("/export")
def export() -> Response:
    throttle.spend(Allowance.EXPORT, user_key())
    archive, name, size = exporting.export_aside(actor())
    response = send_file(archive, "application/zip", as_attachment=True, download_name=name)
    response.content_length = size
    return response


@pages.post("/delete")
def delete() -> ResponseReturnValue:
    form = Form.posted()
    try:
        with form.noting_errors():
            if form["confirmation"].strip().lower() != actor().email:
                raise InvalidInput("confirmation", f"To delete the account, type {actor().email}.")
            with counting_wrong_passwords():
                closing.delete_account(actor(), form["password"])
            visitor.sign_out()
            return render_template("access/deleted.html")
    except (Unavailable, Rejected) as refusal:
        return _page(form, f"Nothing was deleted, as your card payments and plan must end first. {refusal}"), 503
    return _page(form), 422


def _page(form: Form, problem: str = "") -> str:
    return render_template("settings/data.html", form=form, problem=problem, has_password=has_password(actor()))
