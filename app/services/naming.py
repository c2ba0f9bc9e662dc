"""The invoice, or the account, that a typed name stands for. With several candidates, none is picked."""

import re

from app.domain.errors import Refusal
from app.services import access
from app.services.context import Actor, Books, Runtime
from app.services.errors import NotFound
from app.services.records import InvoiceRecord, find, record_of
from app.store import naming

_DRAFT = "draft-"
_DRAFT_NAME = re.compile(rf"{_DRAFT}([0-9a-f]{{8}})")
_SEQUENCE = re.compile(r"#?([0-9]{1,9})")
_LONGEST = 200
_SUGGESTIONS = 50


class Ambiguous(Refusal):
    """The name fits more than one record."""


def name_of(invoice_id: str, number: str | None) -> str:
    """A draft has no number, so it goes by the end of its id. That name still finds it once it is issued."""
    return number or f"{_DRAFT}{invoice_id[-8:]}"


def invoice_named(actor: Actor, name: str) -> InvoiceRecord:
    """By its number, the counter in its number ("12"), its draft name, or its id."""
    name = name.strip()
    if not _could_be_a_name(name):
        raise NotFound("invoice")
    with actor.reading() as books:
        found = _candidates(books, name)
        if not found:
            raise NotFound(f"invoice: {name}")
        if len(found) > 1:
            names = ", ".join(number or invoice_id for invoice_id, number in found)
            raise Ambiguous(f"“{name}” fits several invoices: {names}. Name one of them in full.")
        return record_of(books, find(books, found[0][0]))


def names_starting(actor: Actor, start: str) -> list[str]:
    """The newest few, for completion."""
    if not _could_be_a_name(start):
        return []
    with actor.reading() as books:
        found = naming.starting_with(books.session, books.account.id, start, _DRAFT, _SUGGESTIONS)
    names = (name_of(*each) for each in found)
    return [name for name in names if name.lower().startswith(start.lower())]


def only_account(runtime: Runtime) -> Actor:
    """Its first user, without a password. Only for the host's own commands."""
    with runtime.database.read() as session:
        ids = naming.account_ids(session, 2)
        actor = access.acting_as(runtime, session, naming.founder(session, ids[0])) if ids else None
    if len(ids) > 1:
        raise Ambiguous("There are several accounts. Choose one with --account EMAIL, or set INVOICEFORGE_TOKEN.")
    if actor is None:
        raise Refusal("There is no account yet. `invoiceforge account create EMAIL` makes one.")
    return actor


def _could_be_a_name(name: str) -> bool:
    return len(name) <= _LONGEST and name.isprintable()


def _candidates(books: Books, name: str) -> list[naming.Named]:
    within = books.session, books.account.id
    if found := naming.exactly(*within, name):
        return found
    if draft := _DRAFT_NAME.fullmatch(name.lower()):
        return naming.by_end_of_id(*within, draft[1])
    if counter := _SEQUENCE.fullmatch(name):
        return naming.by_sequence(*within, int(counter[1]))
    return naming.in_any_case(*within, name)
