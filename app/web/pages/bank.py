"""Uploading a statement, and the queue of its transfers."""

from flask import abort, flash, render_template, request
from flask.typing import ResponseReturnValue

from app.domain.errors import Refusal
from app.domain.roles import Duty
from app.services.bank import importing, mapping, transfers
from app.services.bank.transfers import State
from app.web.forms.form import Form
from app.web.responses import see
from app.web.visitor import actor, private_pages

pages = private_pages("bank", "/bank")


@pages.get("")
def index() -> str:
    return queue_page()


@pages.post("")
def upload() -> ResponseReturnValue:
    actor().require(Duty.MONEY)
    file = request.files.get("file")
    if not file:
        return queue_page(Form(errors={"file": "Choose a statement first."})), 422
    content, filename = file.read(), file.filename or ""
    try:
        result = importing.import_statement(actor(), content, filename)
    except importing.ColumnsUnknown:
        return see("bank_columns.ask", upload_id=mapping.hold_upload(actor(), content, filename))
    except Refusal as refusal:
        return queue_page(Form(errors={"file": str(refusal)})), 422
    return see("bank.index", imported=result.id)


@pages.get("/imports")
def imports() -> str:
    return render_template(
        "bank/imports.html",
        page=importing.list_imports(actor(), request.args.get("after")),
        counts=transfers.count_transfers(actor()),
        has_mappings=mapping.has_mappings(actor()),
    )


@pages.post("/forget-columns")
def forget_columns() -> ResponseReturnValue:
    mapping.forget_mappings(actor())
    flash("Forgotten. You will be asked for the columns at the next upload.", "success")
    return see("bank.imports")


def queue_page(form: Form | None = None, problem: str = "") -> str:
    shown = request.args.get("show", State.QUEUED)
    if shown not in list(State):
        abort(404)
    imported = request.args.get("imported")
    return render_template(
        "bank/queue.html",
        form=form or Form(),
        problem=problem,
        shown=shown,
        result=importing.get_import(actor(), imported) if imported else None,
        page=transfers.list_transfers(actor(), State(shown), request.args.get("after")),
        counts=transfers.count_transfers(actor()),
    )
