"""What a sheet is made of."""

from dataclasses import astuple, dataclass, field
from functools import cache

from app.documents.payment_codes import PaymentCode
from app.documents.translation import translator
from app.domain.phrases import phrase


@dataclass(frozen=True)
class Entry:
    """A labelled value. Its `key` stays the same whatever the wording."""

    key: str
    label: str
    value: str
    strong: bool = False


@dataclass(frozen=True)
class Address:
    name: str
    lines: tuple[str, ...]


@dataclass(frozen=True)
class Row:
    description: str
    quantity: str
    rate: str
    amount: str
    tax: str
    """Empty unless the lines are taxed differently."""
    expense: bool = False


@dataclass(frozen=True)
class Labels:
    seller: str = phrase("From")
    client: str = phrase("Bill to")
    description: str = phrase("Description")
    quantity: str = phrase("Quantity")
    rate: str = phrase("Rate")
    amount: str = phrase("Amount")
    payment: str = phrase("How to pay")
    notes: str = phrase("Notes")
    link: str = phrase("View this invoice online")
    page: str = phrase("Page {page} of {pages}")
    pay_online: str = phrase("Pay online")
    pay_hint: str = phrase("Scan the code or open the link to pay by card.")
    services: str = phrase("Services")
    expenses: str = phrase("Expenses")

    @staticmethod
    @cache
    def of(language: str) -> "Labels":
        return Labels(*map(translator(language), astuple(Labels())))


@dataclass(frozen=True)
class Sheet:
    """What an invoice lacks is an empty string or tuple."""

    title: str
    number: str
    mark: str
    seller: Address
    client: Address
    facts: tuple[Entry, ...]
    """Keys: number, date, due, terms, service_date, po_number, project, currency."""
    amount_due: Entry
    due_note: str
    """Goes beside the amount due: when to pay, or why there is nothing to pay."""
    rows: tuple[Row, ...]
    summary: tuple[Entry, ...]
    """Keys: subtotal, discount, tax.0 and so on, total, net, deposit, paid, credited, written_off, overpaid,
    balance."""
    payment_instructions: str
    bank_details: tuple[Entry, ...]
    """Keys: iban, reference."""
    notes: str
    footer: str
    labels: Labels = field(default_factory=Labels)
    legal_notes: tuple[str, ...] = ()
    """Sentences that go under the totals."""
    payment_code: PaymentCode | None = None
    language: str = "en"
    mark_key: str = ""
    """The mark in English, to choose its colour by."""

    @property
    def sections(self) -> dict[str, list[tuple[int, Row]]]:
        """The rows as printed, with their indexes, by heading. Without expenses there is one section, unheaded."""
        services = [(index, row) for index, row in enumerate(self.rows) if not row.expense]
        expenses = [(index, row) for index, row in enumerate(self.rows) if row.expense]
        headed = {self.labels.services if expenses else "": services, self.labels.expenses: expenses}
        return {heading: rows for heading, rows in headed.items() if rows}
