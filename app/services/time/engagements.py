"""Making and changing engagements."""

from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction
from typing import Any

from app.domain.engagement import Agreement, Rate, plain
from app.domain.errors import InvalidInput, check_text
from app.domain.party import Party
from app.domain.periods import month_start
from app.services import addressing, clients
from app.services.context import Actor, Books
from app.services.errors import Conflict
from app.services.time.placing import Placer, find_engagement, place
from app.store import time
from app.store.tables.time import EngagementRow


@dataclass(frozen=True)
class Engagement:
    id: str
    client_id: str
    client: str
    agreement: Agreement
    unbilled: Fraction
    notice: str

    @property
    def title(self) -> str:
        return " · ".join(filter(None, (self.client, self.agreement.project)))


def list_engagements(actor: Actor) -> list[Engagement]:
    with actor.reading() as books:
        hours = time.open_hours(books.session, books.account.id)
        return [_present(row, name, hours) for row, name in time.engagements(books.session, books.account.id)]


def get_engagement(actor: Actor, engagement_id: str) -> Engagement:
    with actor.reading() as books:
        row = find_engagement(books, engagement_id)
        name = addressing.find_client(books, row.client_id).name
        return _present(row, name, time.open_hours(books.session, books.account.id))


def create_engagement(actor: Actor, client: str, agreement: Agreement, *, adopt: bool = True) -> Engagement:
    """`client` is a name, which is saved if it is new. With `adopt`, time that waits under it joins the engagement."""
    with actor.writing() as books:
        check_text("client", client, 200)
        if not client.strip():
            raise InvalidInput("client", "Name the client.")
        saved = addressing.client_named(books, client) or clients.create_client(actor, Party(client))
        row = EngagementRow(account_id=books.account.id, client_id=saved.id)
        _put(books, row, agreement)
        books.session.add(row)
        books.session.flush()
        placer = Placer(books)
        for entry in (
            time.entries(books.session, row.account_id, engagement_id=None, billed_in_id=None) if adopt else ()
        ):
            if placer.engagement_for(entry.client_name, entry.project) is row:
                place(entry, row)
        books.audit(row.id, "engagement.created")
        return get_engagement(actor, row.id)


def update_engagement(actor: Actor, engagement_id: str, *, reprice: bool = False, **changes: Any) -> Engagement:
    """`changes` names fields of `Agreement`. Priced time keeps its rate, unless `reprice` corrects the unbilled."""
    with actor.writing() as books:
        row = find_engagement(books, engagement_id)
        before, after = row.agreement, replace(row.agreement, **changes)
        for name in ("basis", "currency"):
            if getattr(before, name) != getattr(after, name):
                raise InvalidInput(name, f"An engagement keeps its {name}. Make a new one for the new terms.")
        _put(books, row, after)
        for entry in time.entries(books.session, row.account_id, engagement_id=row.id, billed_in_id=None):
            if reprice or entry.rate is None:
                place(entry, row)
        books.audit(row.id, "engagement.repriced" if reprice else "engagement.edited")
        return get_engagement(actor, row.id)


def set_rate(actor: Actor, engagement_id: str, rate: Rate, *, reprice: bool = False) -> Engagement:
    """It takes the place of one for the same person from the same day."""
    with actor.writing() as books:
        rates = find_engagement(books, engagement_id).agreement.rates
        others = [each for each in rates if (plain(each.who), each.since) != (plain(rate.who), rate.since)]
        return update_engagement(actor, engagement_id, rates=(*others, rate), reprice=reprice)


def remove_rate(actor: Actor, engagement_id: str, who: str, since: date | None) -> Engagement:
    with actor.writing() as books:
        rates = find_engagement(books, engagement_id).agreement.rates
        kept = tuple(each for each in rates if (plain(each.who), each.since) != (plain(who), since))
        return update_engagement(actor, engagement_id, rates=kept)


def delete_engagement(actor: Actor, engagement_id: str) -> None:
    """Its time is kept, and waits for another."""
    with actor.writing() as books:
        row = find_engagement(books, engagement_id)
        entries = time.entries(books.session, row.account_id, engagement_id=row.id)
        if time.billed_months(books.session, row.id) or any(entry.billed_in_id for entry in entries):
            raise Conflict("This engagement has been billed, so it stays on the books.")
        for entry in entries:
            place(entry, None)
        books.session.flush()
        books.session.delete(row)
        books.audit(row.id, "engagement.deleted")


def _put(books: Books, row: EngagementRow, agreement: Agreement) -> None:
    row.agreement = agreement
    if agreement.closes_monthly:
        row.closes_on = row.closes_on or month_start(books.today, 1)
    else:
        row.closes_on, row.notice = None, ""


def _present(row: EngagementRow, client: str, hours: dict[str | None, Fraction]) -> Engagement:
    return Engagement(row.id, row.client_id, client, row.agreement, hours.get(row.id, Fraction()), row.notice)
