"""An invoice with where it stands. Nothing here needs a database."""

from dataclasses import dataclass, replace
from datetime import date

from app.documents.formats import locale_for, locale_of_reader
from app.documents.translation import LANGUAGES
from app.domain.business import Business
from app.domain.invoice import Draft, Invoice, Look, Paper, draw_up
from app.domain.status import Standing, Status


@dataclass(frozen=True)
class Statement:
    """An invoice and where it stands: all that is needed to print it."""

    invoice: Invoice
    standing: Standing
    status: Status


def look_of(business: Business) -> Look:
    return Look(locale_for(business.country), Paper.usual_in(business.country))


def look_for_client(draft: Draft, business: Business) -> Look:
    """English keeps the seller's own forms. Another language brings the client's."""
    own = look_of(business)
    if draft.language == "en" or draft.language not in LANGUAGES:
        return own
    return replace(own, locale=locale_of_reader(draft.language, draft.client.country), language=draft.language)


def statement_of_draft(draft: Draft, business: Business, today: date) -> Statement:
    invoice = draw_up(draft, today, business.seller, look_for_client(draft, business), business.iban)
    invoice = replace(invoice, identity=business.identity, bank=business.bank)
    standing = Standing(invoice.totals.total, invoice.due_date, issued=False, paid=draft.bill.deposit)
    return Statement(invoice, standing, Status.DRAFT)
