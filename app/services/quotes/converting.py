"""Turning a quote into invoice drafts: one for the whole, or a deposit and a final one."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from app.documents.summary import money_on
from app.documents.translation import translator
from app.domain import instalments
from app.domain.bill import Bill, check_percent
from app.domain.credit import left_of
from app.domain.errors import InvalidInput
from app.domain.instalments import Part
from app.domain.invoice import Draft, Invoice
from app.domain.money import to_minor
from app.domain.quote import QuoteStatus
from app.domain.terms import Terms
from app.services import addressing, drafting, records
from app.services.context import Actor, Books
from app.services.errors import Conflict
from app.services.quotes.answering import decide
from app.services.quotes.records import QuoteRecord, find_quote, record_of
from app.services.records import InvoiceRecord
from app.store import credit_notes, quotes


def invoice_quote(
    actor: Actor, quote_id: str, part: Part, *, percent: Decimal | None = None, amount: Decimal | None = None
) -> InvoiceRecord:
    """A deposit takes `percent`, or `amount` in the quote's own prices. Invoicing a quote accepts it."""
    with actor.writing() as books:
        row = find_quote(books, quote_id)
        quote = record_of(books, row)
        _check_billable(quote, part)
        if (percent is not None) + (amount is not None) != (part is Part.DEPOSIT):
            raise InvalidInput("deposit", "A deposit takes either a percentage or a sum. Other invoices take neither.")
        bill, remark = quote.document.content.bill, ""
        if part is Part.DEPOSIT:
            bill = _deposit(quote.document, percent, amount or Decimal())
        elif part is Part.FINAL:
            bill, remark = _final(books, quote)
        invoice = drafting.create_draft(actor, _draft(books, quote, bill, remark), client_id=row.client_id)
        quotes.bill(books.session, row, part, invoice.id)
        if quote.status is not QuoteStatus.ACCEPTED:
            decide(books, row, QuoteStatus.ACCEPTED)
        books.audit(row.id, "quote.invoiced", part=part)
        books.audit(invoice.id, "invoice.from_quote", number=row.number or "")
        return invoice


def _check_billable(quote: QuoteRecord, part: Part) -> None:
    number = quote.document.number
    if part in quote.billable:
        return
    if quote.fully_billed:
        raise Conflict(f"{number} has been invoiced already.")
    if quote.instalments:
        raise Conflict(f"{number} has a deposit invoice already, so only its final invoice is left.")
    if quote.billable:
        raise Conflict(f"{number} has no deposit invoice to deduct. Invoice it whole.")
    raise Conflict(f"{number} was {quote.status}." if number else "This quote is still a draft. Issue it first.")


def _deposit(quote: Invoice, percent: Decimal | None, amount: Decimal) -> Bill:
    _ = translator(quote.look.language)
    if percent is None:
        wanted = to_minor(amount, quote.currency, "deposit")
    else:
        check_percent("deposit", percent)
        charged = quote.totals.subtotal - quote.totals.discount
        wanted = quote.content.bill.rounding.apply(charged * Fraction(percent) / 100)
    return instalments.deposit_bill(quote, wanted, _("Deposit on quote {number}").format(number=quote.number))


def _final(books: Books, quote: QuoteRecord) -> tuple[Bill, str]:
    """With a sentence that states the net and tax deducted."""
    document, row = quote.document, records.find(books, quote.instalments[0].invoice_id)
    if row.issued is None:
        raise Conflict("Issue the deposit invoice first: the final one names its number.")
    _ = translator(document.look.language)
    notes = [each.issued for each in credit_notes.of_invoice(books.session, books.account.id, row.id)]
    deposit, left = instalments.deductible(document, row.issued, notes), left_of(row.issued, notes)
    if left.total >= document.totals.total:
        raise Conflict(f"{row.number} covers all of {document.number}, so nothing is left to invoice.")
    tax = sum(each.amount for each in left.taxes)
    remark = _("Deposit invoice {number} is deducted: {net} net and {tax} tax.").format(
        number=row.number, net=money_on(document, left.total - tax), tax=money_on(document, tax)
    )
    deduction = _("Less deposit invoice {number}").format(number=row.number)
    return instalments.final_bill(document, deposit, deduction, _("Discount")), remark if left.total else ""


def _draft(books: Books, quote: QuoteRecord, bill: Bill, remark: str) -> Draft:
    """The quote's prices and taxes, with today's address and payment details."""
    content, business = quote.document.content, books.business
    _ = translator(quote.document.look.language)
    source = _("As per quote {number}.").format(number=quote.document.number)
    reference = f"{source} {remark}".strip()
    saved = addressing.find_client(books, quote.client_id).party if quote.client_id else content.client
    lapsed = content.terms.due_date(books.today) < books.today
    return replace(
        content,
        bill=bill,
        client=addressing.fill_blanks(saved, content.client),
        terms=Terms(business.terms_days) if lapsed else content.terms,
        notes=f"{reference}\n\n{content.notes}".strip(),
        payment_instructions=business.payment_instructions or content.payment_instructions,
        taxes_stated=True,
        treatment_proposed=False,
    )
