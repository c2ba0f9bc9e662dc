"""Orders that reach a client, move a balance or cannot be undone: each is read back, and done only on a yes."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass

from app.domain.errors import Refusal, check_text
from app.domain.matching import name_key
from app.domain.money import to_major, to_minor
from app.domain.roles import Duty
from app.reading.orders.commands import DeleteDraft, MarkPaid, RecordPayment, Send, Void
from app.services import drafting, issuing, payments, voiding
from app.services.assistant.drafts import NAME_THE_CLIENT, guessed_client, taken_for
from app.services.assistant.thread import Talk, Waiting
from app.services.assistant.wording import Interruption, day, money, named, plain, reply
from app.services.context import Books
from app.services.mail import allowance, sending
from app.services.mail.addresses import clean_recipient, client_address
from app.services.records import InvoiceRecord, draft_in, find, record_of
from app.store.dialogue import Reply

Order = RecordPayment | MarkPaid | Send | Void | DeleteDraft
USUAL_REASON = "Cancelled by the seller"
_ISSUED_FIRST = " The draft will be issued first, and can then no longer be changed."


@dataclass(frozen=True)
class Plan:
    read_back: str
    carry_out: Callable[[], str]


def read_back(talk: Talk, order: Order, invoice_id: str, preface: str = "") -> Reply:
    with talk.actor.reading() as books:
        plan, digest = _plan(talk, books, order, invoice_id)
    talk.wait("yes", order, invoice_id=invoice_id, key=digest)
    return reply(f"{preface}{plan.read_back} Say yes or no.", ["yes", "no"], awaits_yes=True)


def confirm(talk: Talk, waiting: Waiting) -> Reply:
    """The plan is made afresh under the lock, so what is done is exactly what was heard."""
    order, invoice_id = waiting.kept.command, waiting.invoice_id or ""
    with talk.actor.writing() as books:
        plan, digest = _plan(talk, books, order, invoice_id)
        if digest != waiting.key:
            return read_back(talk, order, invoice_id, "That has changed, so I did nothing. ")
        return reply(plan.carry_out())


def _plan(talk: Talk, books: Books, order: Order, invoice_id: str) -> tuple[Plan, str]:
    record = record_of(books, find(books, invoice_id))
    if record.standing.voided:
        raise Interruption(reply(f"{named(record)} is void, so I did nothing."))
    if not record.invoice.content.client.name and not isinstance(order, Void | DeleteDraft):
        raise Refusal(f"A draft with no client cannot be issued. {NAME_THE_CLIENT}")
    match order:
        case RecordPayment() | MarkPaid():
            talk.actor.require(Duty.MONEY)
            plan = _payment(talk, books, order, record)
        case Send():
            plan = _sending(talk, books, order, record)
        case Void():
            plan = _voiding(talk, books, order, record) if record.standing.issued else _deleting(talk, books, record)
        case DeleteDraft():
            plan = _deleting(talk, books, record)
    guess, who = guessed_client(record), order.target.client
    if not guess and who and who.matches and name_key(who.said) != name_key(who.matches[0]):
        guess = taken_for(who.said, who.matches[0])
    text = f"{guess} {plan.read_back}".strip()
    digest = hashlib.sha256(repr((text, record.version, record.standing.balance)).encode()).hexdigest()
    return Plan(text, plan.carry_out), digest


def _payment(talk: Talk, books: Books, order: RecordPayment | MarkPaid, record: InvoiceRecord) -> Plan:
    currency, due, paid_on = record.invoice.currency, record.standing.amount_due, order.on or books.today
    if paid_on > books.today:
        raise Refusal("A payment cannot be dated in the future.")
    if isinstance(order, MarkPaid) and not due:
        raise Interruption(reply(f"Nothing is owed on {named(record)}, so I recorded nothing."))
    amount = due if isinstance(order, MarkPaid) else _amount(talk, books, order, record)
    method = payments.Method(order.method or payments.Method.OTHER)
    how = "" if method is payments.Method.OTHER else f" by {method.replace('_', ' ')}"
    what = f"a payment of {money(books, amount, currency)}{how}"
    text = f"Record {what} on {named(record)}, dated {day(books, paid_on)}?"
    text += "" if record.standing.issued else _ISSUED_FIRST
    # A late payment first takes back a write-off.
    if (excess := amount - due - record.standing.written_off) > 0:
        text += f" That is {money(books, excess, currency)} more than is owed, which becomes the client's credit."
    else:
        text += f" That leaves {money(books, due - amount, currency)}." if amount < due else " That settles it."

    def carry_out() -> str:
        _issue(talk, record)
        after = payments.record_payment(talk.actor, record.id, to_major(amount, currency), paid_on, method).record
        left = after.standing.amount_due
        outcome = f"{money(books, left, currency)} is still owed." if left else "It is paid."
        return f"I recorded {what} on {named(after)}. {'Nothing is owed.' if after.standing.written_off else outcome}"

    return Plan(text, carry_out)


def _amount(talk: Talk, books: Books, order: RecordPayment, record: InvoiceRecord) -> int:
    currency = record.invoice.currency
    total = record.standing.total
    # After a part payment, or of an odd total, "half" is no one figure.
    if order.half and order.amount is None and total == record.standing.amount_due > 0 and total % 2 == 0:
        return total // 2
    if order.amount is None or order.amount.currency not in (None, currency):
        talk.wait("amount", order, invoice_id=record.id)
        owed = money(books, record.standing.amount_due, currency)
        asked = f"How much was paid on {named(record)}{f', in {currency}' if order.amount else ''}? {owed} is owed."
        raise Interruption(reply(asked, ["all of it"]))
    if (amount := to_minor(order.amount.value, currency)) <= 0:
        raise Refusal("A payment must be above zero.")
    return amount


def _issue(talk: Talk, record: InvoiceRecord) -> InvoiceRecord:
    if record.typed_client and not record.standing.issued:
        drafting.settle_client_match(talk.actor, record.id, correct=True)
    return issuing.issue(talk.actor, record.id)


def _sending(talk: Talk, books: Books, order: Send, record: InvoiceRecord) -> Plan:
    what, obstacle = _with_total(books, record), allowance.obstacle(books)
    if isinstance(obstacle, allowance.NoMailServer):
        cannot = "No mail server is set, so I can't send mail."
        if record.standing.issued:
            raise Interruption(reply(f"{cannot} You can pass on the link to {named(record)}: {record.public_url}"))

        def issue() -> str:
            issued = _issue(talk, record)
            return f"I issued {_with_total(books, issued)}. Nothing was sent. Its link is {issued.public_url}"

        return Plan(f"{cannot} Issue {what}, and give you its link? It can then no longer be changed.", issue)
    if obstacle:
        raise obstacle
    if not (typed := order.address or client_address(books, find(books, record.id))):
        talk.wait("address", order, invoice_id=record.id)
        raise Interruption(reply(f"To which e-mail address should I send {named(record)}?"))
    address = clean_recipient(typed)

    def send() -> str:
        sending.send_invoice(talk.actor, record.id, sending.Cover(to=address, client_confirmed=True))
        return f"I queued {named(record_of(books, find(books, record.id)))} to go to {address}."

    return Plan(f"Send {what}, to {address}?{'' if record.standing.issued else _ISSUED_FIRST}", send)


def _voiding(talk: Talk, books: Books, order: Void, record: InvoiceRecord) -> Plan:
    reason, paid = order.reason.strip() or USUAL_REASON, record.standing.paid
    check_text("reason", reason, voiding.MAX_REASON)
    if record.standing.credited:
        raise Interruption(
            reply(f"{named(record)} has a credit note, so it cannot be voided. Credit the rest instead.")
        )
    text = f"Void {_with_total(books, record)}, with the reason “{plain(reason, 250)}”? This cannot be undone."
    if paid > 0:
        text += f" The {money(books, paid, record.invoice.currency)} paid on it becomes the client's credit."
    money_goes = voiding.Destination.CREDIT if paid else None
    return Plan(text, lambda: f"I voided {named(voiding.void(talk.actor, record.id, reason, payments=money_goes))}.")


def _deleting(talk: Talk, books: Books, record: InvoiceRecord) -> Plan:
    draft_in(find(books, record.id))

    def delete() -> str:
        drafting.delete_draft(talk.actor, record.id)
        talk.thread.invoice_id = None
        return f"I deleted the draft for {plain(record.invoice.content.client.name) or 'no client'}."

    return Plan(f"Delete {_with_total(books, record)}? This cannot be undone.", delete)


def _with_total(books: Books, record: InvoiceRecord) -> str:
    return f"{named(record)}, {money(books, record.standing.total, record.invoice.currency)}"
