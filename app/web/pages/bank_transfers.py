"""Settling one transfer: by a suggestion, by hand, or not at all."""

from decimal import Decimal

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from app.domain.errors import InvalidInput
from app.domain.money import to_major
from app.services.bank import settling, transfers
from app.services.bank.splitting import MAX_PARTS, Part
from app.services.bank.transfers import State, Transfer
from app.services.errors import Conflict
from app.web.forms.figures import Figures
from app.web.forms.form import Form
from app.web.pages.bank import queue_page
from app.web.responses import see
from app.web.visitor import actor, private_pages, profile

pages = private_pages("bank_transfers", "/bank/transfers/<transfer_id>")

_ROWS = 2


@pages.get("")
def show(transfer_id: str) -> ResponseReturnValue:
    transfer = transfers.get_transfer(actor(), transfer_id)
    return _page(transfer, Form()) if transfer.state is State.QUEUED else see("bank.index", show=transfer.state)


@pages.post("/confirm")
def confirm(transfer_id: str) -> ResponseReturnValue:
    transfer, form = transfers.get_transfer(actor(), transfer_id), Form.posted()
    form.put_rows("parts", [row for row in form.rows("parts") if any(cell.strip() for cell in row.values())])
    if form["more"]:
        return _page(transfer, form)
    try:
        with form.noting_errors():
            # A suggestion carries the very excess that it showed, so that a larger one is asked about.
            most_excess = None if form["overpay"] else form.whole_number("excess") if form["excess"] else 0
            parts, left = _parts(form, transfer.currency), form.whole_number("left")
            return _settled(
                settling.confirm(actor(), transfer_id, parts, most_excess=most_excess, left=left), "Booked."
            )
    except Conflict as refusal:
        return queue_page(problem=str(refusal)), 409
    return _page(transfer, form), 422


@pages.post("/recorded")
def link(transfer_id: str) -> ResponseReturnValue:
    try:
        transfer = settling.link_payment(actor(), transfer_id, Form.posted()["payment_id"])
    except (Conflict, InvalidInput) as refusal:
        return queue_page(problem=str(refusal)), 409
    return _settled(transfer, "Ticked off. Nothing was booked a second time.")


@pages.post("/ignore")
def ignore(transfer_id: str) -> ResponseReturnValue:
    settling.ignore(actor(), transfer_id)
    flash("Set aside.", "success")
    return see("bank.index", after=request.args.get("after"))


@pages.post("/undo")
def undo(transfer_id: str) -> ResponseReturnValue:
    try:
        settling.undo(actor(), transfer_id)
    except Conflict as refusal:
        return queue_page(problem=str(refusal)), 409
    flash("The transfer is back in the queue.", "success")
    return see("bank_transfers.show", transfer_id=transfer_id)


@pages.app_template_global()
def typed_money(amount: int, currency: str) -> str:
    return Figures(profile().look.locale).write_money(to_major(amount, currency), currency)


def _settled(transfer: Transfer, message: str) -> ResponseReturnValue:
    flash(f"{message} The rest of the transfer stays in the queue." if transfer.left else message, "success")
    return see("bank.index", after=request.args.get("after"))


def _parts(form: Form, currency: str) -> list[Part]:
    def figure(name: str) -> Decimal | None:
        return Figures(profile().look.locale).money(form[name], currency, name) if form[name].strip() else None

    return [
        Part(row["invoice"], figure(f"parts.{index}.amount"), figure(f"parts.{index}.fee") or Decimal(0))
        for index, row in enumerate(form.rows("parts"))
    ]


def _page(transfer: Transfer, form: Form) -> str:
    rows = min(MAX_PARTS, len(form.rows("parts")) + _ROWS)
    choices = transfers.open_invoices(actor(), transfer.currency)
    return render_template("bank/transfer.html", transfer=transfer, form=form, rows=rows, choices=choices)
