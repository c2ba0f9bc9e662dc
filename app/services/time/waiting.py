"""Time that has no engagement yet, and the one step that gives it a client and a rate."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import groupby

from app.domain.engagement import Agreement, Rate, plain
from app.domain.errors import InvalidInput
from app.services import addressing
from app.services.context import Actor
from app.services.errors import Conflict
from app.services.time.engagements import Engagement, create_engagement, get_engagement
from app.services.time.placing import Placer, find_engagement, place
from app.store import time


@dataclass(frozen=True)
class Waiting:
    client: str
    """As typed or imported. It may be empty."""
    projects: list[str]
    entries: int
    hours: Fraction


def list_waiting(actor: Actor) -> list[Waiting]:
    with actor.reading() as books:
        rows = sorted(time.waiting(books.session, books.account.id), key=lambda row: plain(row[0]))
    found = []
    for _, group in groupby(rows, lambda row: plain(row[0])):
        names, projects, counts, hours = zip(*group, strict=True)
        found.append(Waiting(names[0], list(dict.fromkeys(projects)), sum(counts), sum(hours, Fraction())))
    return found


def assign(actor: Actor, named: str, engagement_id: str, project: str | None = None) -> Engagement:
    """Moves the time that waits under a name, or just one project of it, to an engagement."""
    with actor.writing() as books:
        engagement = find_engagement(books, engagement_id)
        entries = [
            entry
            for entry in time.entries(books.session, books.account.id, engagement_id=None, billed_in_id=None)
            if plain(entry.client_name) == plain(named) and (project is None or plain(entry.project) == plain(project))
        ]
        if not entries:
            raise Conflict("No time is waiting under that name.")
        for entry in entries:
            place(entry, engagement)
        books.audit(engagement.id, "time.assigned", entries=str(len(entries)))
        return get_engagement(actor, engagement.id)


def price(
    actor: Actor, named: str, client: str, rate: Decimal, currency: str, project: str | None = None
) -> Engagement:
    """Makes an engagement for the waiting time, and its client if need be."""
    with actor.writing() as books:
        agreement = Agreement(currency, project=project or "", rates=(Rate(rate),))
        created = create_engagement(actor, client, agreement, adopt=False)
        name = addressing.find_client(books, created.client_id).name
        if Placer(books).engagement_for(name, agreement.project) is None:
            raise InvalidInput("client", f"{name} already has an engagement for this. Choose that one instead.")
        return assign(actor, named, created.id, project)
