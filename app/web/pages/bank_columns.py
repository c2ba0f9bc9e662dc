"""Saying once which column of a bank's file is which."""

from flask import render_template
from flask.typing import ResponseReturnValue

from app.domain.errors import InvalidInput, Refusal
from app.domain.roles import Duty
from app.services.bank import mapping
from app.services.bank.mapping import Columns, Upload
from app.services.errors import NotFound
from app.web.forms.form import Form
from app.web.responses import see
from app.web.visitor import actor, private_pages

pages = private_pages("bank_columns", "/bank/uploads/<upload_id>")

_ROLES = ("date", "amount", "paid_in", "paid_out", "currency", "reference", "payer")
_DAY_FIRST = {"day": True, "month": False}


@pages.get("")
def ask(upload_id: str) -> str:
    return render_template("bank/columns.html", upload=mapping.get_upload(actor(), upload_id), form=Form())


@pages.post("")
def answer(upload_id: str) -> ResponseReturnValue:
    actor().require(Duty.MONEY)
    upload, form = mapping.get_upload(actor(), upload_id), Form.posted()
    try:
        columns = _columns(form, upload)
        # Only the columns that were previewed are imported. After a change, the button previews again.
        if form["import"] == repr(columns):
            return see("bank.index", imported=mapping.import_mapped(actor(), upload_id, columns).id)
        preview = mapping.preview(actor(), upload_id, columns)
    except NotFound:
        raise
    except Refusal as refusal:
        form.errors[refusal.field if isinstance(refusal, InvalidInput) else "date"] = str(refusal)
        return render_template("bank/columns.html", upload=upload, form=form), 422
    return render_template("bank/columns.html", upload=upload, form=form, preview=preview, previewed=repr(columns))


def _columns(form: Form, upload: Upload) -> Columns:
    chosen: dict[str, int] = {}
    for role in filter(form.__getitem__, _ROLES):
        index = form.whole_number(role)
        if index >= len(upload.header):
            raise InvalidInput(role, "The file has no such column.")
        if index in chosen.values():
            raise InvalidInput(role, "That column is already chosen for something else.")
        chosen[role] = index
    if "date" not in chosen:
        raise InvalidInput("date", "Choose the column that holds the date.")
    if ("amount" in chosen) == ("paid_in" in chosen) or {"amount", "paid_out"} <= chosen.keys():
        raise InvalidInput("amount", "Choose either one column for the amount, or those for money in and money out.")
    return Columns(**chosen, day_first=_DAY_FIRST.get(form["order"]))
