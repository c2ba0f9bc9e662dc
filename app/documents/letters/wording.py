"""What the letters about an invoice say. Its figures come from the same sheet as the PDF's."""

import re
from dataclasses import dataclass
from datetime import date

from app.documents import formats
from app.documents.letters.letter import Letter
from app.documents.sheet import Entry, Sheet, credit_sheet, sheet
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

    def money(self, amount: int) -> str:
        return formats.money(amount, self.invoice.currency, self.invoice.look.locale)

    def day(self, when: date) -> str:
        return formats.day(when, self.invoice.look.locale)


def usual_subject(matter: Matter) -> str:
    return f"Invoice {matter.invoice.number or NUMBER} from {matter.seller_name}"


def usual_message(matter: Matter) -> str:
    """It names no figure, because typed text cannot follow the balance."""
    body = "Please find your invoice attached. Just reply if you have any questions."
    return f"Hello,\n\n{body}\n\nThank you,\n{matter.seller_name}"


def invoice_letter(matter: Matter, to: str, subject: str, message: str) -> Letter:
    printed, standing = matter.printed, matter.standing
    owed = standing.amount_due > 0
    shown = ("number", "due", "po_number", "currency") if owed else ("number", "po_number", "currency")
    facts = [fact for fact in printed.facts if fact.key in shown]
    if standing.balance != standing.total:
        facts.append(Entry("total", "Invoice total", matter.money(standing.total)))
    if not owed:
        facts.append(Entry("status", "Status", printed.due_note, strong=True))
    how_to_pay = (printed.payment_instructions, *(f"{each.label}: {each.value}" for each in printed.bank_details))
    pay_url = matter.pay_url if owed else ""
    return Letter(
        to=to,
        subject=subject,
        paragraphs=paragraphs_of(message),
        button_label="Pay this invoice" if pay_url else "View this invoice",
        button_url=pay_url or matter.link,
        sender_name=matter.seller_name,
        reply_to=matter.reply_to,
        headline=Entry("amount_due", printed.amount_due.label, matter.money(standing.amount_due)),
        facts=(*facts, *_overpayment(matter)),
        details_title=printed.labels.payment,
        details=tuple(filter(None, how_to_pay)) if owed else (),
    )


def usual_credit_cover(matter: Matter, note: Invoice) -> tuple[str, str]:
    """The subject and the message."""
    body = f"Please find attached a credit note for invoice {matter.invoice.number}."
    return (
        f"Credit note {note.number} from {matter.seller_name}",
        f"Hello,\n\n{body}\n\nThank you,\n{matter.seller_name}",
    )


def credit_letter(matter: Matter, note: Invoice, to: str, subject: str, message: str) -> Letter:
    printed, standing = credit_sheet(note), matter.standing
    facts = [fact for fact in printed.facts if fact.key in ("number", "corrects", "reason", "currency")]
    facts.append(Entry("balance", "Still due on the invoice", matter.money(standing.amount_due), strong=True))
    if standing.overpaid:
        facts.append(Entry("overpaid", "In your favour", matter.money(standing.overpaid), strong=True))
    return Letter(
        to=to,
        subject=subject,
        paragraphs=paragraphs_of(message),
        button_label="View the invoice",
        button_url=matter.link,
        sender_name=matter.seller_name,
        reply_to=matter.reply_to,
        headline=printed.amount_due,
        facts=tuple(facts),
    )


def receipt(matter: Matter, to: str, amount: int, paid_on: date) -> Letter:
    number, standing = matter.invoice.number, matter.standing
    paragraphs = [f"Thank you. {matter.seller_name} has received your payment for invoice {number}."]
    if standing.overpaid:
        why = "This invoice is void, so nothing was owed" if standing.voided else "More was paid than was owed"
        paragraphs.append(f"{why}. Please reply to arrange a refund or a credit.")
    elif matter.status is Status.PAID:
        paragraphs.append("The invoice is paid in full.")
    return Letter(
        to=to,
        subject=f"Receipt for invoice {number} from {matter.seller_name}",
        paragraphs=tuple(paragraphs),
        button_label="View the invoice",
        button_url=matter.link,
        sender_name=matter.seller_name,
        reply_to=matter.reply_to,
        headline=Entry("received", "Amount received", matter.money(amount)),
        facts=(Entry("paid_on", "Paid on", matter.day(paid_on)), *_position(matter)),
    )


def payment_notice(matter: Matter, to: str, amount: int, paid_on: date) -> Letter:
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
    return Letter(to, subject, paragraphs_of(text), "Open the invoice", matter.link, facts=_position(matter))


def paragraphs_of(text: str) -> tuple[str, ...]:
    lines = "\n".join(line.rstrip() for line in text.strip().splitlines())
    return tuple(filter(None, re.split(r"\n{2,}", lines)))


def _position(matter: Matter) -> tuple[Entry, ...]:
    return (
        *(fact for fact in matter.printed.facts if fact.key in ("number", "currency")),
        Entry("total", "Invoice total", matter.money(matter.standing.total)),
        Entry("balance", "Balance due", matter.money(matter.standing.amount_due), strong=True),
        *_overpayment(matter),
    )


def _overpayment(matter: Matter) -> tuple[Entry, ...]:
    excess = matter.standing.overpaid
    return (Entry("overpaid", "Overpaid", matter.money(excess), strong=True),) if excess else ()
