"""Counts of what was left half done."""

from datetime import datetime
from typing import NamedTuple

from sqlalchemy import ColumnElement, func, select
from sqlalchemy.orm import aliased

from app.store.reports.scope import Scope
from app.store.tables import InvoiceRow
from app.store.tables.mail import MailRow
from app.store.tables.redrafts import RedraftRow


class Found(NamedTuple):
    invoices: int
    newest_id: str | None


def overpaid(scope: Scope) -> Found:
    live = _invoices(scope, scope.issued & (InvoiceRow.balance < 0))
    # Money that waits for a redraft to be issued is spoken for.
    redraft = aliased(InvoiceRow)
    carried = select(RedraftRow.carried).join(redraft, redraft.id == RedraftRow.invoice_id)
    waiting = carried.where(RedraftRow.voided_id == InvoiceRow.id, redraft.number.is_(None)).scalar_subquery()
    void = _invoices(scope, scope.void & (InvoiceRow.paid > 0) & (InvoiceRow.paid > func.coalesce(waiting, 0)))
    return Found(live.invoices + void.invoices, live.newest_id or void.newest_id)


def drafts_made_before(scope: Scope, moment: datetime) -> Found:
    drafts = (InvoiceRow.account_id == scope.account_id) & InvoiceRow.number.is_(None)
    return _invoices(scope, drafts & InvoiceRow.archived_at.is_(None) & (InvoiceRow.created_at < moment))


def last_mail_in_state(scope: Scope, state: str, since: datetime) -> Found:
    """Invoices with such a mail, and no later one of its kind."""
    later = aliased(MailRow)
    again = select(later.id).where(
        later.invoice_id == MailRow.invoice_id, later.kind == MailRow.kind, later.id > MailRow.id
    )
    query = select(func.count(MailRow.invoice_id.distinct()), func.max(MailRow.invoice_id))
    query = query.where(MailRow.account_id == scope.account_id, MailRow.state == state, MailRow.created_at > since)
    return Found(*scope.session.execute(query.where(~again.exists())).one())


def _invoices(scope: Scope, wanted: ColumnElement[bool]) -> Found:
    return Found(*scope.session.execute(select(func.count(), func.max(InvoiceRow.id)).where(wanted)).one())
