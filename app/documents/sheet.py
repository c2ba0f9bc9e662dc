"""Every string that is printed on an invoice. The PDF and the page both draw from it, so they cannot disagree."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial

from app.documents import formats
from app.documents.addresses import address_lines
from app.documents.conversion import conversion_notes
from app.documents.in_words import total_in_words
from app.documents.particulars import bank_lines, legal_lines
from app.documents.payment_codes import PaymentCode, payment_code
from app.documents.tax_wording import tax_notes
from app.domain.bill import Tax
from app.domain.credit_terms import Reason
from app.domain.invoice import Invoice
from app.domain.status import Standing, Status
from app.domain.terms import Terms
from app.domain.totals import LineTotal

_MARKS = {Status.DRAFT: "DRAFT", Status.PAID: "PAID", Status.VOID: "VOID", Status.CREDITED: "CREDITED"}
_SETTLED = {
    Status.PAID: "Paid in full",
    Status.VOID: "This invoice is void",
    Status.CREDITED: "Credited in full",
    Status.WRITTEN_OFF: "Written off",
}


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


@dataclass(frozen=True)
class Labels:
    seller: str = "From"
    client: str = "Bill to"
    description: str = "Description"
    quantity: str = "Quantity"
    rate: str = "Rate"
    amount: str = "Amount"
    payment: str = "How to pay"
    notes: str = "Notes"
    link: str = "View this invoice online"
    pay_online: str = "Pay online"
    pay_hint: str = "Scan the code or open the link to pay by card."
    page: str = "Page {page} of {pages}"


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


def sheet(invoice: Invoice, standing: Standing, status: Status) -> Sheet:
    content, locale = invoice.content, invoice.look.locale
    mixed_taxes = len({frozenset(content.bill.taxes_on(line)) for line in content.bill.lines}) > 1
    # An invoice that is void or settled must not invite a payment.
    closed = status in _SETTLED and not standing.amount_due
    return Sheet(
        title="Invoice",
        number=invoice.number or "",
        mark=_MARKS.get(status, ""),
        seller=Address(invoice.seller.name.strip(), (*address_lines(invoice.seller), *legal_lines(invoice))),
        client=Address(content.client.name.strip(), address_lines(content.client)),
        facts=_facts(invoice),
        amount_due=Entry("amount_due", "Amount due", _money(invoice, standing.amount_due), strong=True),
        due_note=_SETTLED.get(status) or f"Due {formats.day(invoice.due_date, locale)}",
        rows=tuple(_row(invoice, line, mixed_taxes) for line in invoice.totals.lines),
        summary=(*_charges(invoice), *_settlements(invoice, standing)),
        payment_instructions="" if closed else content.payment_instructions.strip(),
        bank_details=() if closed else _bank_details(invoice),
        notes=content.notes.strip(),
        footer=content.footer.strip(),
        legal_notes=(*total_in_words(invoice), *tax_notes(invoice), *conversion_notes(invoice)),
        payment_code=None if closed else payment_code(invoice, standing.amount_due),
    )


def credit_sheet(note: Invoice) -> Sheet:
    """It never changes, so it says nothing of the invoice's balance. Its own facts: corrects, corrects_date, reason."""
    status = Status.SENT if note.number else Status.DRAFT
    printed, corrects = sheet(note, Standing(note.totals.total, note.due_date), status), note.corrects
    if corrects is None:
        raise ValueError("That is an invoice, not a credit note.")
    facts = _given(
        Entry("number", "Credit note number", printed.number),
        Entry("date", "Date", formats.day(note.invoice_date, note.look.locale)),
        Entry("corrects", "Original invoice", corrects.number),
        Entry("corrects_date", "Invoice date", formats.day(corrects.invoice_date, note.look.locale)),
        Entry("reason", "Reason", "" if corrects.reason is Reason.OTHER else corrects.reason.label),
    )
    return replace(
        printed,
        title="Credit note",
        facts=(*facts, *(fact for fact in printed.facts if fact.key not in ("number", "date", "due"))),
        amount_due=replace(printed.amount_due, label="Amount credited"),
        due_note="This is not a request for payment",
        summary=tuple(replace(each, label="Total credit") if each.key == "total" else each for each in printed.summary),
        labels=Labels(client="Credit to"),
    )


def _money(invoice: Invoice, amount: int) -> str:
    return formats.money(amount, invoice.currency, invoice.look.locale)


def _given(*entries: Entry) -> tuple[Entry, ...]:
    return tuple(entry for entry in entries if entry.value)


def _facts(invoice: Invoice) -> tuple[Entry, ...]:
    content, day = invoice.content, partial(formats.day, locale=invoice.look.locale)
    # A client abroad may read the seller's "$" or "kr" as their own.
    abroad = content.client.country not in ("", invoice.seller.country)
    return _given(
        Entry("number", "Invoice number", invoice.number or ""),
        Entry("date", "Invoice date", day(invoice.invoice_date)),
        Entry("due", "Due date", day(invoice.due_date)),
        Entry("terms", "Terms", _terms(content.terms)),
        Entry("service_date", "Service date", day(content.service_date) if content.service_date else ""),
        Entry("po_number", "PO number", content.po_number.strip()),
        Entry("project", "Project", content.project.strip()),
        Entry("currency", "Currency", invoice.currency if abroad else ""),
    )


def _terms(terms: Terms) -> str:
    if terms.days is None:
        return ""
    return f"Net {terms.days}" if terms.days else "Due on receipt"


def _row(invoice: Invoice, priced: LineTotal, mixed_taxes: bool) -> Row:
    line, locale = priced.line, invoice.look.locale
    if line.fee_percent is None:
        quantity, rate = formats.quantity(line, locale), formats.rate(line.rate, invoice.currency, locale)
    else:
        quantity, rate = "", formats.percent(line.fee_percent, locale)
    taxes = invoice.content.bill.taxes_on(line)
    marker = (", ".join(_tax_name(tax, locale) for tax in taxes) or "No tax") if mixed_taxes else ""
    return Row(line.description.strip(), quantity, rate, _money(invoice, priced.amount), marker)


def _tax_name(tax: Tax, locale: str) -> str:
    return f"{tax.name.strip() or 'Tax'} {formats.percent(tax.percent, locale)}"


def _charges(invoice: Invoice) -> Iterator[Entry]:
    bill, totals = invoice.content.bill, invoice.totals
    yield Entry("subtotal", "Subtotal", _money(invoice, totals.subtotal))
    if bill.discount is not None and totals.discount:
        percent = bill.discount.percent
        label = "Discount" if percent is None else f"Discount {formats.percent(percent, invoice.look.locale)}"
        yield Entry("discount", label, _money(invoice, -totals.discount))
    if not bill.tax_inclusive:
        yield from _taxes(invoice, prefix="", evident_base=totals.subtotal)
    yield Entry("total", "Total", _money(invoice, totals.total), strong=True)
    if bill.tax_inclusive and totals.taxes:
        yield from _taxes(invoice, prefix="Includes ", evident_base=totals.net)
        yield Entry("net", "Net of tax", _money(invoice, totals.net))


def _taxes(invoice: Invoice, prefix: str, evident_base: int) -> Iterator[Entry]:
    for index, tax in enumerate(invoice.totals.taxes):
        base = "" if tax.base == evident_base else f" on {_money(invoice, tax.base)}"
        label = f"{prefix}{_tax_name(tax.tax, invoice.look.locale)}{base}"
        yield Entry(f"tax.{index}", label, _money(invoice, tax.amount))


def _settlements(invoice: Invoice, standing: Standing) -> Iterator[Entry]:
    only_deposit = standing.paid == invoice.content.bill.deposit
    deductions = (
        ("deposit", "Deposit received", standing.paid) if only_deposit else ("paid", "Paid", standing.paid),
        ("credited", "Credited", standing.credited),
        ("written_off", "Written off", standing.written_off),
    )
    yield from (Entry(key, label, _money(invoice, -amount)) for key, label, amount in deductions if amount)
    if standing.overpaid:
        yield Entry("overpaid", "Overpaid", _money(invoice, standing.overpaid))
    if standing.balance != standing.total:
        label = "Balance due (void)" if standing.voided else "Balance due"
        yield Entry("balance", label, _money(invoice, standing.amount_due), strong=True)


def _bank_details(invoice: Invoice) -> tuple[Entry, ...]:
    compact = "".join(invoice.iban.split())
    in_fours = " ".join(compact[start : start + 4] for start in range(0, len(compact), 4))
    payable = compact or invoice.bank.account_number or invoice.content.payment_instructions.strip()
    return _given(
        Entry("iban", "IBAN", in_fours),
        *(Entry(*each) for each in bank_lines(invoice)),
        Entry("reference", "Reference", (invoice.number or "") if payable else ""),
    )
