"""Which engagement a piece of time belongs to, and its price there."""

from collections import defaultdict

from app.domain.engagement import plain
from app.services.context import Books
from app.services.errors import NotFound
from app.store import time
from app.store.tables.time import EngagementRow, TimeEntryRow


class Placer:
    """Only the very name of a client counts. Time that fits several engagements, or none, waits."""

    def __init__(self, books: Books) -> None:
        self._by_names: defaultdict[tuple[str, str], list[EngagementRow]] = defaultdict(list)
        for row, client in time.engagements(books.session, books.account.id):
            self._by_names[plain(client), plain(row.agreement.project)].append(row)

    def engagement_for(self, client: str, project: str) -> EngagementRow | None:
        found = self._by_names[plain(client), plain(project)] or self._by_names[plain(client), ""]
        return found[0] if len(found) == 1 else None


def place(entry: TimeEntryRow, engagement: EngagementRow | None) -> None:
    entry.engagement_id = engagement.id if engagement else None
    entry.rate = engagement.agreement.rate_on(entry.worked_on, entry.person) if engagement else None


def find_engagement(books: Books, engagement_id: str) -> EngagementRow:
    row = time.get(books.session, EngagementRow, books.account.id, engagement_id)
    if row is None:
        raise NotFound("engagement")
    return row
