"""Routes for bank statements. They also settle the transfers."""

from dataclasses import asdict
from decimal import Decimal

from flask import Response
from pydantic import Field, StrictBool

from app.api import shapes
from app.api.bank_shapes import BankImport, BankTransfer
from app.api.declaring import route
from app.api.replies import reply_with_page, write_once
from app.api.routing import caller
from app.api.schemas import PageQuery, Schema
from app.api.uploads import uploaded
from app.api.values import Figure, Text
from app.documents.flat import Json, flat_money
from app.domain.errors import InvalidInput
from app.services.bank import importing, mapping, settling, transfers
from app.services.bank.importing import Import
from app.services.bank.splitting import MAX_PARTS, Part
from app.services.bank.transfers import Share, State, Transfer


class TransferQuery(PageQuery):
    state: State = State.QUEUED


class PartFields(Schema):
    invoice: Text
    amount: Figure | None = None
    fee: Figure = Decimal(0)


class Confirmation(Schema):
    parts: list[PartFields] = Field(default=[], max_length=MAX_PARTS)
    overpay: StrictBool = False
    payment_id: Text = ""


@route("POST /bank-imports", "Import a bank statement", upload=True, reply=BankImport, status=201, own_transaction=True)
def import_statement() -> Response:
    """For a CSV file whose columns are not known, choose them once on the Bank page."""
    upload = uploaded("statement")
    statement = importing.read(caller(), upload.content)
    return write_once(
        upload.fingerprint, lambda: present_import(importing.store_statement(caller(), statement, upload.name)), 201
    )


@route("GET /bank-imports", "List imported statements", query=PageQuery, reply=shapes.page_of(BankImport))
def list_bank_imports(query: PageQuery) -> Response:
    return reply_with_page(importing.list_imports(caller(), query.after, query.limit), present_import)


@route("GET /bank-imports/<import_id>", "Read an import's counts", reply=BankImport)
def read_bank_import(import_id: str) -> Json:
    return present_import(importing.get_import(caller(), import_id))


@route("DELETE /bank-columns", "Forget the columns chosen for CSV statements", status=204)
def forget_bank_columns() -> None:
    mapping.forget_mappings(caller())


@route("GET /bank-transfers", "List transfers", query=TransferQuery, reply=shapes.page_of(BankTransfer))
def list_transfers(query: TransferQuery) -> Response:
    return reply_with_page(transfers.list_transfers(caller(), query.state, query.after, query.limit), _transfer)


@route("GET /bank-transfers/<transfer_id>", "Read a transfer", reply=BankTransfer)
def read_transfer(transfer_id: str) -> Json:
    return _transfer(transfers.get_transfer(caller(), transfer_id))


@route(
    "POST /bank-transfers/<transfer_id>/confirm",
    "Book a transfer, or link it to a recorded payment",
    body=Confirmation,
    reply=BankTransfer,
    example={"parts": [{"invoice": "INV-0001"}]},
)
def confirm_transfer(transfer_id: str, given: Confirmation) -> Json:
    if given.payment_id and given.parts:
        raise InvalidInput("payment_id", "Give either parts to book, or a payment that is already recorded.")
    if given.payment_id:
        return _transfer(settling.link_payment(caller(), transfer_id, given.payment_id))
    parts = [Part(each.invoice, each.amount, each.fee) for each in given.parts]
    return _transfer(settling.confirm(caller(), transfer_id, parts, most_excess=None if given.overpay else 0))


@route("POST /bank-transfers/<transfer_id>/ignore", "Ignore a transfer", reply=BankTransfer)
def ignore_transfer(transfer_id: str) -> Json:
    return _transfer(settling.ignore(caller(), transfer_id))


@route("POST /bank-transfers/<transfer_id>/undo", "Put a transfer back in the queue", reply=BankTransfer)
def undo_transfer(transfer_id: str) -> Json:
    return _transfer(settling.undo(caller(), transfer_id))


def present_import(result: Import) -> Json:
    return asdict(result) | {"imported_on": result.imported_on.isoformat()}


def _transfer(transfer: Transfer) -> Json:
    def money(amount: int) -> str:
        return flat_money(amount, transfer.currency)

    def part(share: Share) -> Json:
        return {
            "invoice": share.invoice_id,
            "number": share.number,
            "amount": money(share.amount),
            "fee": money(share.fee),
        }

    return {
        "id": transfer.id,
        "date": transfer.booked_on.isoformat(),
        "amount": money(transfer.amount),
        "currency": transfer.currency,
        "payer": transfer.payer,
        "reference": transfer.reference,
        "state": transfer.state.value,
        "reason": transfer.reason,
        "left": money(transfer.left),
        "parts": [part(share) | {"by_hand": share.by_hand} for share in transfer.shares],
        "suggestions": [
            {"reason": each.reason, "excess": money(each.excess), "parts": [part(share) for share in each.shares]}
            for each in transfer.suggestions
        ],
        "recorded": [
            {"payment_id": each.id, "number": each.invoice.number, "amount": money(each.amount)}
            | {"paid_on": each.paid_on.isoformat()}
            for each in transfer.recorded
        ],
    }
