"""Falling overdue is the one event that nobody causes, so a routine looks for it."""

from app.services import outbox
from app.services.context import Actor, Runtime
from app.services.webhooks import events
from app.store import webhooks
from app.store.tables.webhooks import OverdueNoticeRow

_AT_A_TIME = 200


def announce_everywhere(runtime: Runtime) -> None:
    with runtime.database.read() as session:
        account_ids = webhooks.watching_overdue(session)
    for account_id in account_ids:
        try:
            while _announce_some(Actor(runtime, account_id)):
                pass
        except Exception as error:
            # One account's trouble must not silence the rest.
            outbox.log_failure("webhooks.overdue", error)


def _announce_some(actor: Actor) -> bool:
    """Says whether there may be more."""
    more = False
    with actor.writing() as books:
        for endpoint in events.listeners(books, events.Event.OVERDUE):
            since = books.local_date(endpoint.overdue_since or books.now)
            rows = webhooks.newly_overdue(books.session, endpoint, since, books.today, _AT_A_TIME)
            for row in rows:
                books.session.add(OverdueNoticeRow(endpoint_id=endpoint.id, invoice_id=row.id))
                events.announce(books, events.Event.OVERDUE, row, to=[endpoint])
            more = more or len(rows) == _AT_A_TIME
    return more
