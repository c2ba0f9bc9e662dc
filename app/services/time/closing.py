"""The close of the month, for the engagements that asked for it."""

from datetime import timedelta

from app.domain.errors import Refusal
from app.domain.periods import month_start
from app.services.context import Actor, Runtime
from app.services.outbox import log_failure
from app.services.time.billing import Choice, NothingToBill, draft_invoice
from app.services.time.placing import find_engagement
from app.store import time


def close_everywhere(runtime: Runtime) -> None:
    with runtime.database.read() as session:
        # Some accounts are a day ahead of UTC.
        due = time.closing_by(session, runtime.clock().date() + timedelta(days=1))
    for account_id, engagement_id in due:
        try:
            _close(Actor(runtime, account_id), engagement_id)
        except Exception as error:
            log_failure("time.close", error)


def _close(actor: Actor, engagement_id: str) -> None:
    """A refusal, such as the quota's, is shown on the engagement, and the month is tried again at the next run."""
    with actor.writing() as books:
        row = find_engagement(books, engagement_id)
        if row.closes_on is None or row.closes_on > books.today:
            return
        try:
            draft_invoice(actor, row.id, Choice(last=month_start(books.today) - timedelta(days=1)))
        except NothingToBill:
            pass
        except Refusal as refusal:
            if row.notice != (notice := f"Last month has not been drafted. {refusal}"):
                row.notice = notice
                books.audit(row.id, "engagement.close_refused")
            return
        row.closes_on, row.notice = month_start(books.today, 1), ""
        books.audit(row.id, "engagement.month_closed")
