"""What the tools answer with. Each `summary` is worded here from the books, so that a model need do no sums."""

from datetime import date
from typing import Annotated

from pydantic import BaseModel, Field

from app.cli.drawing import money
from app.cli.showing import in_brief, words
from app.documents.flat import Json, flat_money
from app.domain.status import Status
from app.services import naming
from app.services.listing import Entry
from app.services.records import InvoiceRecord
from app.services.reports.ageing import Aged, Ageing

Amount = Annotated[str, Field(description="An exact decimal in major units, such as 1250.50")]
_LARGEST_DEBTORS = 3


class Listed(BaseModel):
    id: str
    name: str = Field(description="The number, or a draft's name")
    client: str
    status: Status
    currency: str
    total: Amount
    balance: Amount
    dated: date
    due: date | None


class Found(BaseModel):
    invoices: list[Listed]
    next: str | None = Field(description="If there are more, pass this as `after`")


class Owed(BaseModel):
    currency: str
    amount: Amount
    invoices: int


class Overdue(Found):
    totals: list[Owed] = Field(description="Of every overdue invoice, on all pages")


class Drafted(BaseModel):
    summary: str
    created: bool
    questions: list[Json] = Field(description="Each has a key, a text, likely choices, and what else can be typed")
    invoice: Json | None = Field(description="The draft or, with questions open, what was understood")


class AgeingExplained(BaseModel):
    summary: str
    report: Json


class PaymentStatus(BaseModel):
    summary: str
    invoice: Json
    payments: list[Json]


class ReminderDrafted(BaseModel):
    summary: str
    reminder: Json


def listed(entry: Entry) -> Listed:
    return Listed(
        id=entry.id,
        name=naming.name_of(entry.id, entry.number),
        client=entry.client_name,
        status=entry.status,
        currency=entry.currency,
        total=flat_money(entry.total, entry.currency),
        balance=flat_money(entry.balance, entry.currency),
        dated=entry.dated,
        due=entry.due_date,
    )


def standing_in_words(record: InvoiceRecord) -> str:
    standing, currency = record.standing, record.invoice.currency
    if not standing.issued:
        return f"{in_brief(record)} is a draft, so nothing is owed on it yet."
    figures = {
        "Paid": standing.paid,
        "Credited": standing.credited,
        "Written off": standing.written_off,
        "Overpaid, and held for the client": standing.overpaid,
    }
    parts = [f"{label}: {money(amount, currency)}." for label, amount in figures.items() if amount or label == "Paid"]
    due = f"Still owed: {money(standing.amount_due, currency)}, due {standing.due_date}."
    left = due if standing.amount_due else "Nothing is owed."
    return " ".join([f"{in_brief(record)} has the status {words(record.status)}.", *parts, left])


def ageing_in_words(report: Ageing) -> str:
    if not report.totals:
        return f"Nothing was owed at the end of {report.as_of}."
    opening = f"At the end of {report.as_of}, by days past the due date:"
    return "\n".join([opening, *(_currency_in_words(report, *each) for each in report.totals.items())])


def _currency_in_words(report: Ageing, currency: str, total: Aged) -> str:
    parts = [f"{money(total.outstanding, currency)} was owed, of which {money(total.overdue, currency)} was overdue."]
    buckets = zip(report.scale.buckets, total.amounts, strict=True)
    parts += [f"{bucket.label}: {money(amount, currency)}." for bucket, amount in buckets if amount]
    if debtors := [each for each in report.clients[currency][:_LARGEST_DEBTORS] if each.outstanding]:
        owing = "; ".join(f"{each.name}, {money(each.outstanding, currency)}" for each in debtors)
        parts.append(f"Owing most: {owing}.")
    if total.credit:
        parts.append(f"{money(total.credit, currency)} was held for clients, and is not set against this.")
    return " ".join(parts)
