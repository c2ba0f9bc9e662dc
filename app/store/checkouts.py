"""What has been offered at Stripe, and the Stripe accounts that it was offered on."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import exists, select
from sqlalchemy.orm import Session

from app.store.tables.books import InvoiceRow
from app.store.tables.cards import CheckoutRow, Stage, WatchRow

_UNCLOSED = CheckoutRow.stage.in_([stage for stage in Stage if stage != Stage.CLOSED])


def get(session: Session, account_id: str, checkout_id: str) -> CheckoutRow:
    return session.scalars(select(CheckoutRow).filter_by(account_id=account_id, id=checkout_id)).one()


def locate(session: Session, stripe_account: str, live: bool, stripe_id: str) -> tuple[str, str] | None:
    """The account and the checkout behind one of Stripe's ids, if it was made on that Stripe account and mode."""
    query = select(CheckoutRow.account_id, CheckoutRow.id)
    found = session.execute(query.filter_by(stripe_account=stripe_account, live=live, stripe_id=stripe_id)).first()
    return (found[0], found[1]) if found else None


def unclosed(session: Session, account_id: str, invoice_id: str | None = None) -> Sequence[CheckoutRow]:
    query = select(CheckoutRow).filter_by(account_id=account_id).where(_UNCLOSED).order_by(CheckoutRow.id)
    return session.scalars(query.filter_by(invoice_id=invoice_id) if invoice_id else query).all()


def answered_links(session: Session, account_id: str, invoice_ids: list[str]) -> Sequence[CheckoutRow]:
    """Those that Stripe made or refused, and that are not out of date."""
    query = select(CheckoutRow).filter_by(account_id=account_id, is_link=True).order_by(CheckoutRow.id)
    current = CheckoutRow.invoice_id.in_(invoice_ids), CheckoutRow.stage.in_([Stage.OPEN, Stage.REFUSED])
    return session.scalars(query.where(*current)).all()


def any_payable(session: Session, watch: WatchRow) -> bool:
    query = select(CheckoutRow.id).filter_by(
        account_id=watch.account_id, stripe_account=watch.stripe_account, live=watch.live
    )
    return bool(session.scalar(select(exists(query.where(CheckoutRow.stage.in_([Stage.OPEN, Stage.CLOSING]))))))


def closing(session: Session, watch: WatchRow) -> Sequence[str]:
    where = {"account_id": watch.account_id, "stripe_account": watch.stripe_account, "live": watch.live}
    return session.scalars(select(CheckoutRow.id).filter_by(stage=Stage.CLOSING, **where)).all()


def newest_unpaid(session: Session, account_id: str, size: int) -> Sequence[str]:
    query = select(InvoiceRow.id).filter_by(account_id=account_id, with_pay_link=True)
    query = query.where(InvoiceRow.number.is_not(None), InvoiceRow.balance > 0)
    return session.scalars(query.order_by(InvoiceRow.id.desc()).limit(size)).all()


def watch(session: Session, account_id: str, watch_id: str) -> WatchRow | None:
    return session.scalar(select(WatchRow).filter_by(account_id=account_id, id=watch_id))


def watches_on(session: Session, stripe_account: str, live: bool) -> Sequence[WatchRow]:
    query = select(WatchRow).filter_by(stripe_account=stripe_account, live=live)
    return session.scalars(query.order_by(WatchRow.account_id)).all()


def due_watches(session: Session, live: bool, now: datetime, size: int) -> Sequence[WatchRow]:
    query = select(WatchRow).filter_by(live=live).where(WatchRow.due_at <= now)
    return session.scalars(query.order_by(WatchRow.due_at).limit(size)).all()
