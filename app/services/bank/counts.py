"""What the dashboard says about the bank."""

from app.services.context import Books
from app.store import bank
from app.store.tables.bank import State


def queued_count(books: Books) -> int:
    return bank.count(books.session, books.account.id, State.QUEUED)
