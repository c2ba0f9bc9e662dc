"""“2.5h on the Acme homepage yesterday”."""

from app.domain.errors import InvalidInput
from app.reading.time_entries import read_entry
from app.services.context import Actor
from app.services.time.entries import Entry, Work, add_entry
from app.store import clients


def add_typed(actor: Actor, text: str, engagement_id: str | None = None, person: str = "") -> Entry:
    with actor.reading() as books:
        names = [client.name for client in clients.names(books.session, books.account.id)]
        today, country = books.today, books.business.country
    typed = read_entry(text, today, country, names)
    if typed.question or typed.hours is None:
        raise InvalidInput("text", typed.question or "How long did it take?")
    work = Work(
        typed.day or today, typed.hours, typed.description, typed.client, "", person, typed.billable, engagement_id
    )
    with actor.writing():
        entry = add_entry(actor, work)
        if typed.client and entry.work.client != typed.client:
            raise InvalidInput("text", f"That names {typed.client}, but the engagement is for {entry.work.client}.")
        return entry
