"""Vietnam's tax office: the draft XML for a provider, and the result that the provider reports."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from enum import StrEnum

from app.documents.vietnam.tax_xml import tax_office_xml, xml_filename
from app.domain.errors import InvalidInput, check_text
from app.domain.invoice import Invoice
from app.domain.roles import Duty
from app.domain.vietnam_vat import items_of
from app.services.context import Actor, Books
from app.services.errors import Conflict
from app.services.records import find, find_issued, record_of
from app.services.tax_ids import tax_id_problem
from app.store.tables import InvoiceRow
from app.store.tables.tax_office import TaxOfficeResultRow

MAX_REASON = 1000
_SYMBOL = re.compile(r"[CK][0-9]{2}[A-Z][A-Z0-9]{2}")
_CODE = re.compile(r"[A-Za-z0-9-]{1,50}")
_EIGHT_PERCENT_UNTIL = date(2026, 12, 31)


class Outcome(StrEnum):
    ACCEPTED = "accepted"
    REJECTED = "rejected"


@dataclass(frozen=True)
class Result:
    outcome: Outcome
    code: str
    reason: str
    recorded_at: datetime


@dataclass(frozen=True)
class Filing:
    obstacles: tuple[str, ...]
    """Why there can be no XML."""
    warnings: tuple[str, ...]
    result: Result | None


@dataclass(frozen=True)
class XmlFile:
    filename: str
    content: bytes


def get_filing(actor: Actor, invoice_id: str) -> Filing:
    """Also of a draft, which can still be put right."""
    with actor.reading() as books:
        return _filing(books, find(books, invoice_id))


def draft_xml(actor: Actor, invoice_id: str) -> XmlFile:
    with actor.reading() as books:
        row = find_issued(books, invoice_id)
        if problems := _filing(books, row).obstacles:
            raise Conflict(f"The XML cannot be made. {' '.join(problems)}")
        invoice, symbol = _vietnamese(books, row), books.business.invoice_symbol
    return XmlFile(xml_filename(invoice), tax_office_xml(invoice, symbol))


def record_result(actor: Actor, invoice_id: str, outcome: str, code: str = "", reason: str = "") -> Filing:
    """Replaces an earlier result. Nothing is checked with the tax office."""
    with actor.writing(Duty.MONEY) as books:
        row = find_issued(books, invoice_id)
        _vietnamese(books, row)
        code, reason = code.strip(), reason.strip()
        _check_result(outcome, code, reason)
        stored = books.session.get(TaxOfficeResultRow, row.id)
        if stored is None or (stored.outcome, stored.code, stored.reason) != (outcome, code, reason):
            stored = stored or TaxOfficeResultRow(invoice_id=row.id, account_id=books.account.id)
            stored.outcome, stored.code, stored.reason, stored.recorded_at = outcome, code, reason, books.now
            books.session.add(stored)
            books.audit(row.id, f"tax_office.{outcome}", code=code, reason=reason)
            books.session.flush()
        return _filing(books, row)


def obstacles(invoice: Invoice, symbol: str) -> Iterator[str]:
    seller, client = invoice.seller, invoice.content.client
    if not _SYMBOL.fullmatch(symbol):
        yield "Add your invoice symbol, such as C26TAA, in Settings."
    name = invoice.identity.legal_name.strip() or seller.name
    for what, given in (("name", name), ("address", seller.address), ("tax code (MST)", seller.tax_id)):
        if not given.strip():
            yield f"The invoice lacks your {what}."
    for whose, party in (("Your", seller), ("The client’s", client)):
        if problem := tax_id_problem(party.country or "VN", party.tax_id):
            yield f"{whose} tax code: {problem}"
    if client.tax_id.strip() and not client.address.strip():
        yield "The invoice lacks the client’s address."
    has_rate = invoice.exchange is not None and invoice.exchange.home_currency == "VND"
    # A draft gets its rate at issue.
    if invoice.number and invoice.currency != "VND" and not has_rate:
        yield f"The invoice has no exchange rate from {invoice.currency} to VND."
    try:
        items_of(invoice)
    except InvalidInput as refusal:
        yield str(refusal)


def _warnings(invoice: Invoice) -> Iterator[str]:
    client = invoice.content.client
    if client.country in ("", "VN") and not client.tax_id.strip():
        yield "The client has no tax code. That is right only for a consumer or a foreign buyer."
    if not invoice.number and invoice.currency != "VND" and invoice.content.exchange_rate is None:
        yield f"Type the rate from {invoice.currency} to VND before you issue. The XML needs it."
    if invoice.invoice_date > _EIGHT_PERCENT_UNTIL and any(each.tax.percent == 8 for each in invoice.totals.taxes):
        yield "The 8% rate was due to end on 31 December 2026. Check that it still applies."


def _filing(books: Books, row: InvoiceRow) -> Filing:
    invoice, stored = _vietnamese(books, row), books.session.get(TaxOfficeResultRow, row.id)
    result = Result(Outcome(stored.outcome), stored.code, stored.reason, stored.recorded_at) if stored else None
    warnings = [] if row.voided_at else list(_warnings(invoice))
    if result and result.outcome is Outcome.ACCEPTED and (row.voided_at or row.credited):
        warnings.append("A void or a credit here does not reach the tax office. Adjust the invoice with your provider.")
    problems = ("This invoice is void.",) if row.voided_at else tuple(obstacles(invoice, books.business.invoice_symbol))
    return Filing(problems, tuple(warnings), result)


def _vietnamese(books: Books, row: InvoiceRow) -> Invoice:
    invoice = row.issued or record_of(books, row).invoice
    if invoice.seller.country != "VN":
        raise Conflict("Only the invoices of a seller in Vietnam go to its tax office.")
    return invoice


def _check_result(outcome: str, code: str, reason: str) -> None:
    check_text("reason", reason, MAX_REASON)
    if outcome not in list(Outcome):
        raise InvalidInput("outcome", "Say whether the invoice was accepted or rejected.")
    if outcome == Outcome.ACCEPTED and not _CODE.fullmatch(code):
        raise InvalidInput("code", "Give the code that your provider shows: up to 50 letters, digits and hyphens.")
    if outcome == Outcome.REJECTED and code:
        raise InvalidInput("code", "A rejected invoice has no code. Clear it, or choose Accepted.")
    if outcome == Outcome.REJECTED and not reason:
        raise InvalidInput("reason", "Give the reason for the rejection.")
