"""Whether an invoice can be paid by card just now. Nothing here calls Stripe."""

from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum

from app.domain.card_amounts import Unchargeable, check_chargeable
from app.services.cards import merchants, wording
from app.services.cards.wording import CardNote as CardNote
from app.services.context import Books
from app.store import card_payments, checkouts
from app.store.tables import InvoiceRow
from app.store.tables.cards import Outcome, Stage

# No bank debit takes longer. After that we have lost sight of it, and it must not block the invoice for ever.
LONGEST_PROCESSING = timedelta(days=30)


class State(StrEnum):
    PAYABLE = "payable"
    NOTHING_DUE = "nothing_due"
    SWITCHED_OFF = "switched_off"
    NO_MERCHANT = "no_merchant"
    UNCHARGEABLE_AMOUNT = "unchargeable_amount"
    PROCESSING = "processing"


@dataclass(frozen=True)
class Offer:
    state: State
    message: str = ""
    """Why the amount cannot be charged."""
    url: str | None = None
    """What the PDF and the mail carry."""
    link_pending: bool = False
    """On a laptop: Stripe has not yet made the link for this balance."""


def offer_of(books: Books, row: InvoiceRow) -> Offer:
    if hindrance := hindrance_to(books, row):
        return hindrance
    if books.settings.is_public:
        return Offer(State.PAYABLE, url=f"{books.settings.base_url}/invoice/{row.public_token}/pay")
    for link in checkouts.unclosed(books.session, row.account_id, row.id):
        if link.is_link and link.stage in (Stage.OPEN, Stage.REFUSED) and link.amount == row.balance:
            return Offer(State.PAYABLE, url=link.url)
    return Offer(State.PAYABLE, link_pending=True)


def hindrance_to(books: Books, row: InvoiceRow) -> Offer | None:
    if row.number is None or row.balance <= 0:
        return Offer(State.NOTHING_DUE)
    merchant = merchants.merchant_of(books)
    since = books.now - LONGEST_PROCESSING
    if merchant and card_payments.any_processing(
        books.session, row.account_id, since, invoice_id=row.id, live=merchant.live
    ):
        return Offer(State.PROCESSING)
    if not row.with_pay_link:
        return Offer(State.SWITCHED_OFF)
    if merchant is None or not merchant.can_charge:
        return Offer(State.NO_MERCHANT)
    try:
        check_chargeable(row.balance, row.currency, merchant.currency)
    except Unchargeable as refusal:
        return Offer(State.UNCHARGEABLE_AMOUNT, str(refusal))
    return None


def card_notes(books: Books, row: InvoiceRow) -> list[CardNote]:
    payments = card_payments.payments(books.session, row.account_id, invoice_id=row.id)
    # A failure is old news once the client has tried again, or paid another way.
    current = [
        each for each in payments if each.outcome != Outcome.FAILED or (each is payments[-1] and row.balance > 0)
    ]
    notes = [note for payment in current if (note := wording.of_payment(payment))]
    by_intent = {payment.payment_intent: payment for payment in payments}
    for taken in card_payments.returns(books.session, row.account_id, invoice_id=row.id):
        notes.append(wording.of_return(taken, by_intent[taken.payment_intent]))
    for checkout in checkouts.unclosed(books.session, row.account_id, row.id):
        if checkout.stage == Stage.REFUSED and checkout.is_link:
            retry = "To try again, switch the payment link off and on."
            notes.append(CardNote("warning", f"There is no payment link. {checkout.problem} {retry}"))
        elif checkout.stage == Stage.REFUSED:
            notes.append(CardNote("warning", f"Your client pressed Pay and could not. {checkout.problem}"))
    return notes
