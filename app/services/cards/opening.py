"""Making a checkout or link: a row first, then the call to Stripe, then a second look at the invoice."""

from datetime import timedelta

from app.domain.card_amounts import TOO_LARGE, TOO_SMALL, to_stripe
from app.gateways.errors import Rejected, Unavailable
from app.gateways.stripe import checkouts as stripe_checkouts
from app.gateways.stripe.checkouts import Made, Order, Spoiled
from app.gateways.stripe.connection import Stripe
from app.services.cards import following, merchants, offers
from app.services.context import Actor, Books
from app.services.records import find
from app.store import checkouts
from app.store.tables import InvoiceRow
from app.store.tables.cards import CheckoutRow, Stage, WatchRow

# A session lasts 24 hours, and so does an idempotency key. The last hour is left for the client to pay in.
_REUSED_FOR = timedelta(hours=23)
_MOST_TRIES = 3
_AMOUNT_PROBLEMS = {"amount_too_small": TOO_SMALL, "amount_too_large": TOO_LARGE}


class AmountRefused(Rejected):
    pass


def open_for(actor: Actor, stripe: Stripe, invoice_id: str, *, is_link: bool) -> str | None:
    """Where the present balance can be paid, or None if it cannot."""
    for _ in range(_MOST_TRIES):
        with actor.writing() as books:
            row = find(books, invoice_id)
            checkout = _reserve(books, row, is_link)
            if checkout is None:
                return None
            if checkout.stage == Stage.OPEN:
                return checkout.url
            order = _order(books, row, checkout)
        made = _ask(actor, stripe, order, is_link)
        with actor.writing() as books:
            if _accept(books, order.key, made):
                return made.url
    raise Unavailable("This invoice is being changed just now. Please try again in a minute.")


def _reserve(books: Books, row: InvoiceRow, is_link: bool) -> CheckoutRow | None:
    """Two presses get the same row, so they send the same idempotency key and Stripe makes one session."""
    merchant = merchants.merchant_of(books)
    if merchant is None or offers.hindrance_to(books, row):
        return None
    for checkout in checkouts.unclosed(books.session, row.account_id, row.id):
        if checkout.is_link != is_link:
            continue
        lasts = books.now - checkout.created_at < _REUSED_FOR or (is_link and checkout.stage == Stage.OPEN)
        if checkout.stage in (Stage.MAKING, Stage.OPEN) and lasts and following.is_current(books, row, checkout):
            return checkout
        following.retire(books, checkout)
    checkout = CheckoutRow(
        account_id=row.account_id,
        invoice_id=row.id,
        is_link=is_link,
        stripe_account=merchant.account or "",
        live=merchant.live,
        amount=row.balance,
        currency=row.currency,
        public_token=row.public_token,
        stage=Stage.MAKING,
        created_at=books.now,
    )
    books.session.add(checkout)
    books.session.flush()
    return checkout


def _order(books: Books, row: InvoiceRow, checkout: CheckoutRow) -> Order:
    page = f"{books.settings.base_url}/invoice/{checkout.public_token}"
    return Order(
        key=checkout.id,
        account=checkout.stripe_account or None,
        invoice_id=row.id,
        name=f"Invoice {row.number}",
        units=to_stripe(checkout.amount, checkout.currency),
        currency=checkout.currency,
        success_url=f"{page}/pay?returned=1",
        cancel_url=f"{page}/view",
    )


def _ask(actor: Actor, stripe: Stripe, order: Order, is_link: bool) -> Made:
    """If no answer comes the row stays as it is, and the next try fetches the same session with the same key."""
    try:
        return (stripe_checkouts.make_link if is_link else stripe_checkouts.make_session)(stripe, order)
    except Spoiled:
        _give_up(actor, order.key, Stage.CLOSED)
        raise
    except Rejected as refusal:
        _give_up(actor, order.key, Stage.REFUSED, str(refusal))
        if refusal.code in _AMOUNT_PROBLEMS:
            raise AmountRefused(_AMOUNT_PROBLEMS[refusal.code]) from refusal
        raise


def _give_up(actor: Actor, checkout_id: str, stage: Stage, problem: str = "") -> None:
    with actor.writing() as books:
        checkout = checkouts.get(books.session, actor.account_id, checkout_id)
        if checkout.stage == Stage.MAKING:
            checkout.stage, checkout.problem = stage, problem


def _accept(books: Books, checkout_id: str, made: Made) -> bool:
    checkout = checkouts.get(books.session, books.account.id, checkout_id)
    if checkout.stripe_id is None:
        overtaken = checkout.stage != Stage.MAKING
        checkout.stage, checkout.stripe_id, checkout.url = Stage.OPEN, made.id, made.url
        books.audit(checkout.invoice_id, "checkout.opened")
        _watch(books, checkout)
        if overtaken:
            following.retire(books, checkout)
    return checkout.stage == Stage.OPEN


def _watch(books: Books, checkout: CheckoutRow) -> None:
    for watch in checkouts.watches_on(books.session, checkout.stripe_account, checkout.live):
        if watch.account_id == checkout.account_id:
            watch.due_at = books.now
            return
    where = {"account_id": checkout.account_id, "stripe_account": checkout.stripe_account, "live": checkout.live}
    books.session.add(WatchRow(**where, read_to=checkout.created_at, due_at=books.now))
