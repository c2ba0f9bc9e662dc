"""An account's reminders, and the invoices that are due one."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from typing import NamedTuple

from sqlalchemy import ColumnElement, exists, func, or_, select, union_all
from sqlalchemy.orm import Session, aliased

from app.domain.dunning import Stage
from app.domain.reminder import Fate
from app.store.tables import ClientRow, InvoiceRow
from app.store.tables.mail import MailRow
from app.store.tables.reminders import OWING, ReminderPauseRow, ReminderPolicyRow, ReminderRow

_UNSENT = ("waiting", "retrying")
_CHASEABLE = (OWING, InvoiceRow.number.is_not(None), InvoiceRow.archived_at.is_(None))
_PAUSED = or_(
    exists().where(ReminderPauseRow.invoice_id == InvoiceRow.id),
    exists().where(ReminderPauseRow.client_id == InvoiceRow.client_id),
)


class Chase(NamedTuple):
    """A reminder with all that decides whether it can go, and to whom."""

    reminder: ReminderRow
    invoice: InvoiceRow
    mail: MailRow | None
    client: ClientRow | None
    last_address: str | None
    paused: bool

    @property
    def id(self) -> str:
        return self.reminder.id

    @property
    def fate(self) -> Fate:
        return Fate(self.reminder.state).given(self.mail.state if self.mail else None)


def get(session: Session, account_id: str, reminder_id: str) -> Chase | None:
    return next(iter(_chases(session, account_id, ReminderRow.id == reminder_id)), None)


def of_invoice(session: Session, account_id: str, invoice_id: str) -> list[Chase]:
    return _chases(session, account_id, ReminderRow.invoice_id == invoice_id)


def in_outbox(session: Session, account_id: str) -> list[Chase]:
    return _chases(session, account_id, MailRow.state.in_(_UNSENT))


def page(session: Session, account_id: str, after: str | None, most: int, *, queued: bool) -> list[Chase]:
    wanted = _queued(account_id) if queued else ~_queued(account_id)
    return _chases(session, account_id, wanted, *([ReminderRow.id < after] if after else []), most=most)


def count_queued(session: Session, account_id: str) -> int:
    return session.scalar(select(func.count(ReminderRow.id)).where(_queued(account_id))) or 0


def sent_between(session: Session, account_id: str, start: datetime, end: datetime) -> Sequence[datetime | None]:
    query = select(MailRow.sent_at).filter_by(account_id=account_id, kind="reminder", state="sent")
    return session.scalars(query.where(MailRow.sent_at >= start, MailRow.sent_at < end)).all()


def accounts_owed(session: Session, due_by: date) -> Sequence[str]:
    """Over all accounts, for the routine."""
    query = select(InvoiceRow.account_id).where(*_CHASEABLE, InvoiceRow.due_date <= due_by)
    return session.scalars(query.distinct()).all()


def due_for(
    session: Session, account_id: str, today: date, stage: Stage, following: Stage | None, most: int
) -> Sequence[InvoiceRow]:
    """Those whose latest stage this is, and that have had neither it nor any reminder since its day."""
    had = exists().where(
        ReminderRow.invoice_id == InvoiceRow.id,
        or_(ReminderRow.stage == stage.key, ReminderRow.days_overdue >= stage.days),
    )
    query = select(InvoiceRow).filter_by(account_id=account_id).where(*_CHASEABLE, ~had, ~_PAUSED)
    query = query.where(InvoiceRow.due_date <= today - timedelta(days=stage.days))
    if following:
        query = query.where(InvoiceRow.due_date > today - timedelta(days=following.days))
    return session.scalars(query.limit(most)).all()


def policy(session: Session, account_id: str) -> ReminderPolicyRow | None:
    return session.get(ReminderPolicyRow, account_id)


def pause(session: Session, account_id: str, **whose: str) -> ReminderPauseRow | None:
    return session.scalar(select(ReminderPauseRow).filter_by(account_id=account_id, **whose))


def _queued(account_id: str) -> ColumnElement[bool]:
    """Two indexed lookups, so that the queue costs nothing for the reminders already sent."""
    each, mail = aliased(ReminderRow), aliased(MailRow)
    waiting = select(each.id).where(each.account_id == account_id, each.state == Fate.WAITING)
    failed = select(each.id).join(mail, mail.id == each.mail_id)
    failed = failed.where(mail.state == "failed", mail.account_id == account_id, each.state == Fate.APPROVED)
    return ReminderRow.id.in_(union_all(waiting, failed))


def _chases(session: Session, account_id: str, *wanted: ColumnElement[bool], most: int | None = None) -> list[Chase]:
    """The newest first."""
    earlier = aliased(MailRow)
    last_address = (
        select(earlier.recipient)
        .where(earlier.invoice_id == InvoiceRow.id, earlier.kind.in_(("invoice", "reminder")))
        .where(earlier.state.in_(("sent", *_UNSENT)))
        .order_by(earlier.id.desc())
        .limit(1)
    )
    query = (
        select(ReminderRow, InvoiceRow, MailRow, ClientRow, last_address.scalar_subquery(), _PAUSED)
        .join(InvoiceRow, InvoiceRow.id == ReminderRow.invoice_id)
        .outerjoin(MailRow, MailRow.id == ReminderRow.mail_id)
        .outerjoin(ClientRow, ClientRow.id == InvoiceRow.client_id)
        .where(ReminderRow.account_id == account_id, *wanted)
    )
    return [Chase(*row) for row in session.execute(query.order_by(ReminderRow.id.desc()).limit(most))]
