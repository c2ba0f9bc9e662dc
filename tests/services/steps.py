"""Steps and checks that several tests of use cases share."""

import threading
from concurrent.futures import ThreadPoolExecutor

from sqlalchemy import select

from app.domain.errors import Refusal
from app.services.drafting import Origin, create_draft
from app.services.issuing import issue
from app.store.columns import Base
from app.store.tables import AuditRow
from tests.support.builders import draft


def issued(actor, content=None):
    return issue(actor, create_draft(actor, content or draft()).id)


def loosely_matched(actor, client, typed):
    return create_draft(actor, draft(client=typed), client_id=client.id, origin=Origin(typed_client=typed))


def trail(actor):
    with actor.reading() as books:
        rows = books.session.scalars(select(AuditRow).filter_by(account_id=actor.account_id).order_by(AuditRow.id))
        return list(rows)


def everything_of(actor):
    """Every row that the account owns, to show that nothing changed."""
    with actor.reading() as books:
        owned = {"accounts": books.business, "plan": books.plan}
        for table in Base.metadata.sorted_tables:
            if "account_id" in table.c:
                query = select(table).filter_by(account_id=actor.account_id).order_by(*table.primary_key)
                owned[table.name] = books.session.execute(query).all()
        return owned


def at_once(jobs):
    """Each job's result or refusal, from threads that start together."""
    start = threading.Barrier(len(jobs))

    def run(job):
        start.wait()
        try:
            return job()
        except Refusal as refusal:
            return refusal

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(run, jobs))
