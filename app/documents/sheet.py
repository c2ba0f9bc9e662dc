"""Every string that is printed on an invoice. The PDF and the page both draw from it, so they cannot disagree."""

from dataclasses import replace
from datetime import date

from app.documents import formats
from app.documents.addresses import address_lines
from app.documents.conversion import conversion_notes
from app.documents.in_words import total_in_words
from app.documents.particulars import bank_lines, legal_lines
from app.documents.payment_codes import payment_code
from app.documents.sheet_parts import Address as Address
from app.documents.sheet_parts import Entry as Entry
from app.documents.sheet_parts import Labels as Labels
from app.documents.sheet_parts import Row as Row
from app.documents.sheet_parts import Sheet as Sheet
from app.documents.summary import money_on, summary, tax_name
from app.documents.tax_wording import tax_notes
from app.documents.translation import plural_translator, translator
from app.domain.credit_terms import Reason
from app.domain.invoice import Invoice
from app.domain.phrases import phrase
from app.domain.status import Standing, Status
from app.domain.terms import Terms
from app.domain.totals import LineTotal

_MARKS = {
    Status.DRAFT: phrase("DRAFT"),
    Status.PAID: phrase("PAID"),
    Status.VOID: phrase("VOID"),
    Status.CREDITED: phrase("CREDITED"),
}
_REASONS = {
    Reason.REFUND: phrase("Refund"),
    Reason.BILLING_ERROR: phrase("Billing error"),
    Reason.GOODWILL: phrase("Goodwill"),
}
_SETTLED = {
    Status.PAID: phrase("Paid in full"),
    Status.VOID: phrase("This invoice is void"),
    Status.CREDITED: phrase("Credited in full"),
    Status.WRITTEN_OFF: phrase("Written off"),
}


def sheet(invoice: Invoice, standing: Standing, status: Status) -> Sheet:
    content, language = invoice.content, invoice.look.language
    _ = translator(language)
    mixed_taxes = len({frozenset(content.bill.taxes_on(line)) for line in content.bill.lines}) > 1
    # An invoice that is void or settled must not invite a payment.
    closed = status in _SETTLED and not standing.amount_due
    return Sheet(
        title=_("Invoice"),
        number=invoice.number or "",
        mark=_(_MARKS[status]) if status in _MARKS else "",
        mark_key=_MARKS.get(status, ""),
        seller=Address(invoice.seller.name.strip(), (*address_lines(invoice.seller, language), *legal_lines(invoice))),
        client=Address(content.client.name.strip(), address_lines(content.client, language)),
        facts=_facts(invoice),
        amount_due=Entry("amount_due", _("Amount due"), money_on(invoice, standing.amount_due), strong=True),
        due_note=_(_SETTLED.get(status) or phrase("Due {day}")).format(day=_day(invoice, invoice.due_date)),
        rows=tuple(_row(invoice, line, mixed_taxes) for line in invoice.totals.lines),
        summary=summary(invoice, standing),
        payment_instructions="" if closed else content.payment_instructions.strip(),
        bank_details=() if closed else _bank_details(invoice),
        notes=content.notes.strip(),
        footer=content.footer.strip(),
        labels=Labels.of(language),
        language=language,
        legal_notes=(*total_in_words(invoice), *tax_notes(invoice), *conversion_notes(invoice)),
        payment_code=None if closed else payment_code(invoice, standing.amount_due),
    )


def credit_sheet(note: Invoice) -> Sheet:
    """It never changes, so it says nothing of the invoice's balance. Its own facts: corrects, corrects_date, reason."""
    status = Status.SENT if note.number else Status.DRAFT
    printed, corrects = sheet(note, Standing(note.totals.total, note.due_date), status), note.corrects
    if corrects is None:
        raise ValueError("That is an invoice, not a credit note.")
    _ = translator(note.look.language)
    facts = _given(
        Entry("number", _("Credit note number"), printed.number),
        Entry("date", _("Date"), _day(note, note.invoice_date)),
        Entry("corrects", _("Original invoice"), corrects.number),
        Entry("corrects_date", _("Invoice date"), _day(note, corrects.invoice_date)),
        Entry("reason", _("Reason"), "" if corrects.reason is Reason.OTHER else _(_REASONS[corrects.reason])),
    )
    return replace(
        printed,
        title=_("Credit note"),
        facts=(*facts, *(fact for fact in printed.facts if fact.key not in ("number", "date", "due"))),
        amount_due=replace(printed.amount_due, label=_("Amount credited")),
        due_note=_("This is not a request for payment"),
        summary=tuple(
            replace(each, label=_("Total credit")) if each.key == "total" else each for each in printed.summary
        ),
        labels=replace(printed.labels, client=_("Credit to")),
    )


def in_english(invoice: Invoice) -> Invoice:
    """As its seller reads it, who may take the client's 1.500 for one and a half."""
    if invoice.look.language == "en":
        return invoice
    return replace(
        invoice, look=replace(invoice.look, locale=formats.locale_for(invoice.seller.country), language="en")
    )


def _day(invoice: Invoice, day: date) -> str:
    return formats.day(day, invoice.look.locale, invoice.look.language)


def _given(*entries: Entry) -> tuple[Entry, ...]:
    return tuple(entry for entry in entries if entry.value)


def _facts(invoice: Invoice) -> tuple[Entry, ...]:
    _, content = translator(invoice.look.language), invoice.content
    # A client abroad may read the seller's "$" or "kr" as their own.
    abroad = content.client.country not in ("", invoice.seller.country)
    return _given(
        Entry("number", _("Invoice number"), invoice.number or ""),
        Entry("date", _("Invoice date"), _day(invoice, invoice.invoice_date)),
        Entry("due", _("Due date"), _day(invoice, invoice.due_date)),
        Entry("terms", _("Terms"), _terms(content.terms, invoice.look.language)),
        Entry("service_date", _("Service date"), _day(invoice, content.service_date) if content.service_date else ""),
        Entry("po_number", _("PO number"), content.po_number.strip()),
        Entry("project", _("Project"), content.project.strip()),
        Entry("currency", _("Currency"), invoice.currency if abroad else ""),
    )


def _terms(terms: Terms, language: str) -> str:
    if terms.days is None:
        return ""
    _, ngettext = translator(language), plural_translator(language)
    return (
        ngettext("Net {days}", "Net {days}", terms.days).format(days=terms.days) if terms.days else _("Due on receipt")
    )


def _row(invoice: Invoice, priced: LineTotal, mixed_taxes: bool) -> Row:
    line, locale, language = priced.line, invoice.look.locale, invoice.look.language
    _ = translator(language)
    if line.fee_percent is None:
        quantity, rate = formats.quantity(line, locale, language), formats.rate(line.rate, invoice.currency, locale)
    else:
        quantity, rate = "", formats.percent(line.fee_percent, locale)
    taxes = invoice.content.bill.taxes_on(line)
    marker = (", ".join(tax_name(tax, invoice.look) for tax in taxes) or _("No tax")) if mixed_taxes else ""
    description = _description(invoice, line.description.strip())
    return Row(description, quantity, rate, money_on(invoice, priced.amount), marker, line.expense)


def _description(invoice: Invoice, stored: str) -> str:
    """A credit note stores two descriptions that are ours and not the seller's, in English."""
    if invoice.corrects is None:
        return stored
    _, number = translator(invoice.look.language), invoice.corrects.number
    if stored == f"Credit on invoice {number}":
        return _("Credit on invoice {number}").format(number=number)
    typed = stored.removesuffix(" (remainder)")
    return stored if typed == stored else _("{description} (remainder)").format(description=typed)


def _bank_details(invoice: Invoice) -> tuple[Entry, ...]:
    _ = translator(invoice.look.language)
    compact = "".join(invoice.iban.split())
    in_fours = " ".join(compact[start : start + 4] for start in range(0, len(compact), 4))
    payable = compact or invoice.bank.account_number or invoice.content.payment_instructions.strip()
    return _given(
        Entry("iban", "IBAN", in_fours),
        *(Entry(*each) for each in bank_lines(invoice)),
        Entry("reference", _("Reference"), (invoice.number or "") if payable else ""),
    )
