"""Uploading a list of clients."""

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from app.domain.errors import Refusal
from app.domain.roles import Duty
from app.services.client_import import ClientImport, import_clients
from app.web.forms.form import Form
from app.web.responses import see
from app.web.visitor import actor, private_pages

pages = private_pages("client_import", "/clients/import")


@pages.get("")
def ask() -> str:
    return _page()


@pages.post("")
def upload() -> ResponseReturnValue:
    actor().require(Duty.BILLING)
    file = request.files.get("file")
    if not file:
        return _page(error="Choose a file first."), 422
    try:
        result = import_clients(actor(), file.read())
    except Refusal as refusal:
        return _page(error=str(refusal)), 422
    if result.unreadable or result.warnings:
        return _page(result)
    flash(_tally(result), "success")
    return see("clients.index")


def _page(result: ClientImport | None = None, error: str = "") -> str:
    form = Form(errors={"file": error} if error else {})
    return render_template("clients/import.html", form=form, result=result, tally=result and _tally(result))


def _tally(result: ClientImport) -> str:
    added = f"Added {result.imported:,} client{'s' * (result.imported != 1)}."
    return f"{added} Already saved: {result.duplicates:,}." if result.duplicates else added
