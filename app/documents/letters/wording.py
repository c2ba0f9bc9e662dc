"""What the letters about an invoice say. Its figures come from the same sheet as the PDF's."""

import re
from dataclasses import dataclass, replace
from datetime import date

from app.documents import formats
from app.documents.letters.letter import Letter
from app.documents.sheet import Entry, Sheet, credit_sheet, in_english, sheet
from app.documents.translation import translator
from app.domain.invoice import Invoice
from app.domain.status import Standing, Status

NUMBER = "{number}"
"""Stands for the number that a draft does not have yet."""


@dataclass(frozen=True)
class Matter:
    """The invoice that a letter is about, as it stands when the letter leaves."""

    invoice: Invoice
    standing: Standing
    status: Status
    seller_name: str
    reply_to: str
    link: str = ""
    """Where its reader can see the invoice."""
    pay_url: str = ""

    @property
    def printed(self) -> Sheet:
        return sheet(self.invoice, self.standing, self.status)

    @property
    def language(self) -> str:
        return self.invoice.look.language

    @property
    def for_seller(self) -> "Matter":
        return replace(self, invoice=in_english(self.invoice))

    def money(self, amount: int) -> str:
        return formats.money(amount, self.invoice.currency, self.invoice.look.locale)

    def day(self, when: date) -> str:
        return formats.day(when, self.invoice.look.locale, self.language)


def usual_subject(matter: Matter) -> str:
    _ = translator(matter.language)
    return _("Invoice {number} from {seller}").format(number=matter.invoice.number or NUMBER, seller=matter.seller_name)


def usual_message(matter: Matter) -> str:
    """It names no figure, because typed text cannot follow the balance."""
    _ = translator(matter.language)
    return _signed(matter, _("Please find your invoice attached. Just reply if you have any questions."))


def invoice_letter(matter: Matter, to: str, subject: str, message: str) -> Letter:
    _ = translator(matter.language)
    printed, standing = matter.printed, matter.standing
    owed = standing.amount_due > 0
    shown = ("number", "due", "po_number", "currency") if owed else ("number", "po_number", "currency")
    facts = [fact for fact in printed.facts if fact.key in shown]
    if standing.balance != standing.total:
        facts.append(Entry("total", _("Invoice total"), matter.money(standing.total)))
    if not owed:
        facts.append(Entry("status", _("Status"), printed.due_note, strong=True))
    how_to_pay = (printed.payment_instructions, *(f"{each.label}: {each.value}" for each in printed.bank_details))
    pay_url = matter.pay_url if owed else ""
    return Letter(
        to=to,
        subject=subject,
        paragraphs=paragraphs_of(message),
        button_label=_("Pay this invoice") if pay_url else _("View this invoice"),
        button_url=pay_url or matter.link,
        sender_name=matter.seller_name,
        reply_to=matter.reply_to,
        language=matter.language,
        headline=Entry("amount_due", printed.amount_due.label, matter.money(standing.amount_due)),
        facts=(*facts, *_overpayment(matter)),
        details_title=printed.labels.payment,
        details=tuple(filter(None, how_to_pay)) if owed else (),
        brand=matter.invoice.look.brand,
    )


def usual_credit_cover(matter: Matter, note: Invoice) -> tuple[str, str]:
    """The subject and the message."""
    _ = translator(matter.language)
    body = _("Please find attached a credit note for invoice {number}.").format(number=matter.invoice.number)
    return (
        _("Credit note {number} from {seller}").format(number=note.number, seller=matter.seller_name),
        _signed(matter, body),
    )


def credit_letter(matter: Matter, note: Invoice, to: str, subject: str, message: str) -> Letter:
    _ = translator(matter.language)
    printed, standing = credit_sheet(note), matter.standing
    facts = [fact for fact in printed.facts if fact.key in ("number", "corrects", "reason", "currency")]
    facts.append(Entry("balance", _("Still due on the invoice"), matter.money(standing.amount_due), strong=True))
    if standing.overpaid:
        facts.append(Entry("overpaid", _("In your favour"), matter.money(standing.overpaid), strong=True))
    return Letter(
        to=to,
        subject=subject,
        paragraphs=paragraphs_of(message),
        button_label=_("View the invoice"),
        button_url=matter.link,
        sender_name=matter.seller_name,
        reply_to=matter.reply_to,
        language=matter.language,
        headline=printed.amount_due,
        facts=tuple(facts),
    )


def receipt(matter: Matter, to: str, amount: int, paid_on: date) -> Letter:
    _ = translator(matter.language)
    names, standing = {"number": matter.invoice.number, "seller": matter.seller_name}, matter.standing
    paragraphs = [_("Thank you. {seller} has received your payment for invoice {number}.").format(**names)]
    if standing.overpaid:
        why = _("This invoice is void, so nothing was owed.") if standing.voided else _("More was paid than was owed.")
        paragraphs.append(" ".join((why, _("Please reply to arrange a refund or a credit."))))
    elif matter.status is Status.PAID:
        paragraphs.append(_("The invoice is paid in full."))
    return Letter(
        to=to,
        subject=_("Receipt for invoice {number} from {seller}").format(**names),
        paragraphs=tuple(paragraphs),
        button_label=_("View the invoice"),
        button_url=matter.link,
        sender_name=matter.seller_name,
        reply_to=matter.reply_to,
        language=matter.language,
        headline=Entry("received", _("Amount received"), matter.money(amount)),
        facts=(Entry("paid_on", _("Paid on"), matter.day(paid_on)), *_position(matter)),
    )


def payment_notice(matter: Matter, to: str, amount: int, paid_on: date) -> Letter:
    matter = matter.for_seller
    number, standing, client = matter.invoice.number, matter.standing, matter.invoice.content.client.name
    subject = f"{client} paid {matter.money(amount)} for {number}"
    paragraphs = [f"A payment from {client} was recorded for invoice {number}."]
    if standing.overpaid:
        subject += ", which is void" if standing.voided else ", which is now overpaid"
        state = "void" if standing.voided else "overpaid"
        excess = matter.money(standing.overpaid)
        paragraphs.append(f"This invoice is {state}: you hold {excess} that is not owed. Refund it, or agree a credit.")
    return Letter(
        to=to,
        subject=subject,
        paragraphs=tuple(paragraphs),
        button_label="Open the invoice",
        button_url=matter.link,
        headline=Entry("received", "Amount received", matter.money(amount)),
        facts=(Entry("paid_on", "Paid on", matter.day(paid_on)), *_position(matter)),
    )


def alert(matter: Matter, to: str, subject: str, text: str) -> Letter:
    return Letter(to, subject, paragraphs_of(text), "Open the invoice", matter.link, facts=_position(matter.for_seller))


def paragraphs_of(text: str) -> tuple[str, ...]:
    lines = "\n".join(line.rstrip() for line in text.strip().splitlines())
    return tuple(filter(None, re.split(r"\n{2,}", lines)))


def _signed(matter: Matter, body: str) -> str:
    _ = translator(matter.language)
    return "\n\n".join((_("Hello,"), body, _("Thank you,\n{seller}").format(seller=matter.seller_name)))


def _position(matter: Matter) -> tuple[Entry, ...]:
    _ = translator(matter.language)
    return (
        *(fact for fact in matter.printed.facts if fact.key in ("number", "currency")),
        Entry("total", _("Invoice total"), matter.money(matter.standing.total)),
        Entry("balance", _("Balance due"), matter.money(matter.standing.amount_due), strong=True),
        *_overpayment(matter),
    )


def _overpayment(matter: Matter) -> tuple[Entry, ...]:
    _ = translator(matter.language)
    excess = matter.standing.overpaid
    return (Entry("overpaid", _("Overpaid"), matter.money(excess), strong=True),) if excess else ()
