"""Counters for document numbers and the monthly quota. Writers hold the account's row lock."""

from enum import StrEnum

from sqlalchemy.orm import Session

from app.store.tables import CounterRow


class Counted(StrEnum):
    INVOICE_NUMBERS = "invoice_numbers"
    CREDIT_NOTE_NUMBERS = "credit_note_numbers"
    QUOTE_NUMBERS = "quote_numbers"
    DRAFTS = "drafts"


def current(session: Session, account_id: str, kind: Counted, series: str) -> int:
    counter = session.get(CounterRow, (account_id, kind, series))
    return counter.value if counter else 0


def set_to(session: Session, account_id: str, kind: Counted, series: str, value: int) -> None:
    session.merge(CounterRow(account_id=account_id, kind=kind, series=series, value=value))
