"""An invoice, as replies describe it."""

from datetime import date

from pydantic import Field

from app.api.shapes import Money, Number, Party, Shape, Tax
from app.domain.quantity import Unit
from app.domain.status import Status
from app.domain.treatment import Treatment


class Line(Shape):
    description: str
    quantity: Number = Field(description="To ten decimals. Posted back, it stays exact.")
    unit: Unit
    unit_name: str
    rate: Money
    amount: Money
    taxes: list[Tax] | None = Field(description="This line's own. Null means the invoice's.")
    fee_percent: Number | None
    expense: bool
    booking_id: str | None = Field(description="The booking whose talent earns this line.")


class TaxTotal(Tax):
    base: Money
    amount: Money


class Charges(Shape):
    """What an invoice and a credit note have in common."""

    client: str | None
    client_details: Party
    currency: str
    lines: list[Line]
    subtotal: Money
    discount: Money
    taxes: list[Tax]
    tax_inclusive: bool
    tax_totals: list[TaxTotal]
    tax: Money
    total: Money


class InvoiceContent(Charges):
    invoice_date: date | None = Field(description="Null on a draft that will be dated the day it is issued.")
    dated: date = Field(description="The date that it prints today.")
    due: date
    terms_days: int | None
    discount_percent: Number | None
    deposit: Money
    paid: Money
    credited: Money
    written_off: Money
    overpaid: Money
    balance: Money = Field(description="What is still owed. Never negative, and 0 if void.")
    service_date: date | None
    po_number: str
    project: str
    notes: str
    payment_instructions: str
    footer: str
    treatment: Treatment | None = Field(description="Null unless a UK or EU account has stated its VAT registration.")
    exemption_reason: str
    language: str = Field(description="Empty means English.")
    exchange_rate: Number | None = Field(description="As typed in. Null means the published rate.")


class Invoice(InvoiceContent):
    id: str
    number: str | None = Field(description="Null until it is issued.")
    status: Status
    public_url: str | None
    include_payment_link: bool
    pay_url: str | None = Field(description="Null unless it can be paid by card now.")
    version: int
    client_id: str | None
    internal_notes: str
    archived: bool
    void_reason: str | None
    source_text: str | None
    reader: str | None
    reader_notice: str | None
    remembered: list[str] = Field(description="What came from an earlier invoice.")
    warnings: list[str] = Field(description="Gaps that do not stop issuing, and an overpayment.")
