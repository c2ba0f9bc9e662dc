"""Bank statements and transfers, as replies describe them."""

import datetime

from pydantic import Field

from app.api.shapes import Money, Shape
from app.services.bank.transfers import State


class UnreadableRow(Shape):
    place: str
    cause: str


class BankImport(Shape):
    id: str
    filename: str
    layout: str
    imported_on: datetime.date
    unreadable: list[UnreadableRow]
    warnings: list[str]
    imported: int = Field(description="`matched`, `queued`, `payouts` and `debits` together.")
    duplicates: int
    matched: int
    queued: int
    payouts: int
    debits: int
    pending: int = Field(description="Rows that have not settled, and were left out.")


class SuggestedPart(Shape):
    invoice: str
    number: str
    amount: Money
    fee: Money


class BookedPart(SuggestedPart):
    by_hand: bool


class Suggestion(Shape):
    reason: str
    excess: Money
    parts: list[SuggestedPart]


class SimilarPayment(Shape):
    payment_id: str
    number: str
    amount: Money
    paid_on: datetime.date


class BankTransfer(Shape):
    id: str
    date: datetime.date
    amount: Money
    currency: str
    payer: str
    reference: str
    state: State
    reason: str
    left: Money
    parts: list[BookedPart]
    suggestions: list[Suggestion]
    recorded: list[SimilarPayment] = Field(description="Payments already recorded that may be this transfer.")
