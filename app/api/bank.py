"""Routes for bank statements, and for settling their transfers."""

import hashlib
from dataclasses import asdict
from decimal import Decimal

from flask import Response, request
from pydantic import Field, StrictBool

from app.api.bodies import json_body, validated
from app.api.replies import reply, reply_with_page, write_once
from app.api.routing import api, caller
from app.api.schemas import Schema
from app.api.values import Figure, Text
from app.documents.flat import Json, flat_money
from app.domain.errors import InvalidInput
from app.services.bank import importing, settling, transfers
from app.services.bank.importing import Import
from app.services.bank.splitting import MAX_PARTS, Part
from app.services.bank.transfers import Share, State, Transfer
from app.services.paging import PAGE_SIZE


class PageQuery(Schema):
    after: str | None = None
    limit: int = PAGE_SIZE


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


@api.post("/bank-imports")
def import_statement() -> Response:
    upload = request.files.get("file")
    if upload is None:
        raise InvalidInput("file", "Send the statement as multipart/form-data, in a field named “file”.")
    content = upload.read()
    body = {"sha256": hashlib.sha256(content).hexdigest()}
    statement = importing.read(caller(), content)
    return write_once(body, lambda: _import(importing.store_statement(caller(), statement, upload.filename or "")), 201)


@api.get("/bank-imports")
def list_bank_imports() -> Response:
    query = validated(PageQuery, request.args.to_dict())
    return reply_with_page(importing.list_imports(caller(), query.after, query.limit), _import)


@api.get("/bank-imports/<import_id>")
def read_bank_import(import_id: str) -> Response:
    return reply(_import(importing.get_import(caller(), import_id)))


@api.get("/bank-transfers")
def list_transfers() -> Response:
    query = validated(TransferQuery, request.args.to_dict())
    return reply_with_page(transfers.list_transfers(caller(), query.state, query.after, query.limit), _transfer)


@api.get("/bank-transfers/<transfer_id>")
def read_transfer(transfer_id: str) -> Response:
    return reply(_transfer(transfers.get_transfer(caller(), transfer_id)))


@api.post("/bank-transfers/<transfer_id>/confirm")
def confirm_transfer(transfer_id: str) -> Response:
    given = validated(Confirmation, body := json_body())
    if given.payment_id and given.parts:
        raise InvalidInput("payment_id", "Give either parts to book, or a payment that is already recorded.")

    def confirm() -> Json:
        if given.payment_id:
            return _transfer(settling.link_payment(caller(), transfer_id, given.payment_id))
        parts = [Part(each.invoice, each.amount, each.fee) for each in given.parts]
        return _transfer(settling.confirm(caller(), transfer_id, parts, most_excess=None if given.overpay else 0))

    return write_once(body, confirm)


@api.post("/bank-transfers/<transfer_id>/ignore")
def ignore_transfer(transfer_id: str) -> Response:
    validated(Schema, body := json_body())
    return write_once(body, lambda: _transfer(settling.ignore(caller(), transfer_id)))


@api.post("/bank-transfers/<transfer_id>/undo")
def undo_transfer(transfer_id: str) -> Response:
    validated(Schema, body := json_body())
    return write_once(body, lambda: _transfer(settling.undo(caller(), transfer_id)))


def _import(result: Import) -> Json:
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
