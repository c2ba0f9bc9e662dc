"""What lists and reports read is copied from documents and summed from rows. Here it is worked out again."""

from collections.abc import Iterator
from typing import Any

from sqlalchemy.orm import Session

from app.domain.errors import Refusal
from app.domain.invoice import Draft, Invoice
from app.domain.status import Standing
from app.domain.totals import calculate
from app.store import inspection


def figure_faults(session: Session, account_id: str) -> Iterator[str]:
    kinds = (
        ("Invoice", inspection.invoices, _invoice),
        ("Credit note", inspection.credit_notes, _credit_note),
        ("Quote", inspection.quotes, _quote),
    )
    for kind, rows, expected_of in kinds:
        for row in rows(session, account_id):
            name = f"{kind} {row.number}" if row.number else f"Draft {row.id}"
            try:
                expected = expected_of(session, row)
            except (ValueError, ArithmeticError, Refusal):
                yield f"{name}: its content cannot be read."
            else:
                yield from (f"{name}: {difference}" for difference in _differences(row, expected))
    yield from _money_faults(session, account_id)


def _differences(row: Any, expected: dict[str, object]) -> Iterator[str]:
    for column, value in expected.items():
        if (stored := getattr(row, column)) != value:
            # The output may end up in a log, which holds no names.
            figures = "differs from the document" if column == "client_name" else f"is {stored}, but should be {value}"
            yield f"{column} {figures}."


def _invoice(session: Session, row: Any) -> dict[str, object]:
    if row.number is None and row.issued is None:
        return _draft(inspection.decode(Draft, row.draft or "", session))
    invoice = _document(session, row)
    settled = {name: int(getattr(row, f"rows_{name}")) for name in ("paid", "credited", "written_off")}
    standing = Standing(invoice.totals.total, invoice.due_date, True, **settled, voided=row.voided_at is not None)  # type: ignore[arg-type]
    dated = {"invoice_date": invoice.invoice_date, "due_date": invoice.due_date}
    return {
        **_copied(invoice),
        **dated,
        **settled,
        "client_name": invoice.content.client.name,
        "balance": standing.balance,
    }


def _draft(draft: Draft) -> dict[str, object]:
    total, deposit = calculate(draft.bill).total, draft.bill.deposit
    figures = {"total": total, "paid": deposit, "credited": 0, "written_off": 0, "balance": total - deposit}
    return {**figures, "currency": draft.bill.currency, "client_name": draft.client.name, "sequence": None}


def _credit_note(session: Session, row: Any) -> dict[str, object]:
    note = _document(session, row)
    return _copied(note) | {"credited_on": note.invoice_date}


def _quote(session: Session, row: Any) -> dict[str, object]:
    return {"number": _document(session, row).number}


def _document(session: Session, row: Any) -> Invoice:
    document: Invoice = inspection.decode(Invoice, row.issued or "", session)
    return document


def _copied(document: Invoice) -> dict[str, object]:
    return {"number": document.number, "currency": document.currency, "total": document.totals.total}


def _money_faults(session: Session, account_id: str) -> Iterator[str]:
    for invoice_id, number in inspection.stray_rows(session, account_id):
        yield f"Invoice {number or invoice_id}: a payment, credit note or write-off on it does not belong there."
    for (payment_id,) in inspection.uneven_reversals(session, account_id):
        yield f"Payment {payment_id} is not the opposite of the payment that it reverses."
    for (move_id,) in inspection.uneven_moves(session, account_id):
        yield f"The halves of credit transfer {move_id} do not cancel out."
    for (transfer_id,) in inspection.overdrawn_transfers(session, account_id):
        yield f"Bank transfer {transfer_id} is booked for more than arrived."
