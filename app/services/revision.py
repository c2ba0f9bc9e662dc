"""Telling whether the books have changed."""

from app.services.context import Actor
from app.store import revision


def current(actor: Actor) -> int:
    """Moves with every change, as each writes an audit row."""
    with actor.reading() as books:
        return revision.newest(books.session, books.account.id)
