"""A quote as it prints: an invoice's sheet that asks for no payment."""

from dataclasses import replace
from datetime import date

from app.documents import formats
from app.documents.sheet import Entry, Sheet, sheet
from app.documents.translation import translator
from app.domain.invoice import Invoice
from app.domain.status import Standing, Status


def quote_sheet(quote: Invoice, expires: date) -> Sheet:
    """It never changes, so it says nothing of the answer. Its own fact: expires."""
    look = quote.look
    _ = translator(look.language)
    printed = sheet(quote, Standing(quote.totals.total, quote.due_date), Status.SENT if quote.number else Status.DRAFT)
    last_day = formats.day(expires, look.locale, look.language)
    facts = (
        Entry("number", _("Quote number"), printed.number),
        Entry("date", _("Date"), formats.day(quote.invoice_date, look.locale, look.language)),
        Entry("expires", _("Valid until"), last_day),
        *(fact for fact in printed.facts if fact.key not in ("number", "date", "due")),
    )
    return replace(
        printed,
        title=_("Quote"),
        facts=tuple(fact for fact in facts if fact.value),
        amount_due=replace(printed.amount_due, label=_("Quoted total")),
        due_note=_("Valid until {day}").format(day=last_day),
        payment_instructions="",
        bank_details=(),
        payment_code=None,
        labels=replace(printed.labels, client=_("Prepared for"), link=_("Accept or decline this quote online")),
    )
