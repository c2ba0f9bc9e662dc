"""Whether an invoice can be paid by card just now. Nothing here calls Stripe."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum
from functools import cached_property

from app.domain.card_amounts import Unchargeable, check_chargeable
from app.services.cards import merchants, mismatches, wording
from app.services.cards.wording import CardNote as CardNote
from app.services.context import Books
from app.store import card_payments, checkouts
from app.store.tables import InvoiceRow
from app.store.tables.cards import CheckoutRow, Outcome, Stage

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


class Offers:
    """For some invoices at one moment. It makes the same few queries however many they are."""

    def __init__(self, books: Books, rows: Iterable[InvoiceRow]) -> None:
        self._books = books
        self._ids = [row.id for row in rows]

    def of(self, row: InvoiceRow) -> Offer:
        if hindrance := self.hindrance_to(row):
            return hindrance
        if self._books.settings.is_public:
            return Offer(State.PAYABLE, url=f"{self._books.settings.base_url}/invoice/{row.public_token}/pay")
        link = self._links.get((row.id, row.balance))
        return Offer(State.PAYABLE, url=link.url) if link else Offer(State.PAYABLE, link_pending=True)

    def hindrance_to(self, row: InvoiceRow) -> Offer | None:
        if row.number is None or row.balance <= 0:
            return Offer(State.NOTHING_DUE)
        if row.id in self._processing:
            return Offer(State.PROCESSING)
        if not row.with_pay_link:
            return Offer(State.SWITCHED_OFF)
        if self._merchant is None or not self._merchant.can_charge:
            return Offer(State.NO_MERCHANT)
        try:
            check_chargeable(row.balance, row.currency, self._merchant.currency)
        except Unchargeable as refusal:
            return Offer(State.UNCHARGEABLE_AMOUNT, str(refusal))
        return None

    @cached_property
    def _merchant(self) -> merchants.Merchant | None:
        return merchants.merchant_of(self._books)

    @cached_property
    def _processing(self) -> set[str]:
        if self._merchant is None:
            return set()
        books, since = self._books, self._books.now - LONGEST_PROCESSING
        return card_payments.processing_among(books.session, books.account.id, self._ids, self._merchant.live, since)

    @cached_property
    def _links(self) -> dict[tuple[str, int], CheckoutRow]:
        links = checkouts.answered_links(self._books.session, self._books.account.id, self._ids)
        return {(link.invoice_id, link.amount): link for link in links}


def offer_of(books: Books, row: InvoiceRow) -> Offer:
    return Offers(books, [row]).of(row)


def hindrance_to(books: Books, row: InvoiceRow) -> Offer | None:
    return Offers(books, [row]).hindrance_to(row)


def card_notes(books: Books, row: InvoiceRow) -> list[CardNote]:
    payments = card_payments.payments(books.session, row.account_id, invoice_id=row.id)
    returns = card_payments.returns(books.session, row.account_id, invoice_id=row.id)
    notes: list[CardNote] = []
    for payment in payments:
        its_returns = [taken for taken in returns if taken.payment_intent == payment.payment_intent]
        if payment.outcome == Outcome.MISMATCHED:
            notes += mismatches.notes_on(books, payment, its_returns)
            continue
        # A failure is old news once the client has tried again, or paid another way.
        is_old = payment.outcome == Outcome.FAILED and (payment is not payments[-1] or row.balance <= 0)
        if not is_old and (note := wording.of_payment(payment)):
            notes.append(note)
        notes += [wording.of_return(taken, payment) for taken in its_returns]
    for checkout in checkouts.unclosed(books.session, row.account_id, row.id):
        if checkout.stage == Stage.REFUSED and checkout.is_link:
            retry = "To try again, switch the payment link off and on."
            notes.append(CardNote("warning", f"There is no payment link. {checkout.problem} {retry}"))
        elif checkout.stage == Stage.REFUSED:
            notes.append(CardNote("warning", f"Your client pressed Pay and could not. {checkout.problem}"))
    return notes
