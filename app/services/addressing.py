"""Ties the name on an invoice to a saved client."""

import re
from collections.abc import Collection
from dataclasses import astuple, replace

from rapidfuzz import fuzz

from app.domain.matching import Match, MatchKind, SavedName, fold, match_client, name_key, same_name
from app.domain.party import Party
from app.services.context import Books
from app.services.errors import NotFound
from app.store import clients
from app.store.tables import ClientRow

# "Northwind" for "Northwind Traders" is likely, but ranks below a near miss of the whole name.
_FIRST_WORDS_SCORE = 85
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")


def similarity(typed: str, saved: str) -> float:
    first_words = _FIRST_WORDS_SCORE if saved.startswith(f"{typed} ") else 0
    return max(fuzz.ratio(typed, saved), fuzz.token_sort_ratio(typed, saved), first_words)


def match_name(books: Books, name: str) -> Match:
    """For a name in a sentence, where case and spacing count for nothing: AcmeCorp is Acme Corp."""
    if not name:
        return Match(MatchKind.NEW)
    for spelling in dict.fromkeys((name, _HUMP.sub(" ", name))):
        match = match_client(spelling, clients.names(books.session, books.account.id, name_key(spelling)), similarity)
        if match.kind is MatchKind.EXACT:
            return match
    saved = clients.names(books.session, books.account.id)
    if respaced := _respaced(name, saved):
        return Match(MatchKind.EXACT if len(respaced) == 1 else MatchKind.AMBIGUOUS, respaced)
    return match_client(name, saved, similarity)


def _respaced(name: str, saved: list[SavedName]) -> tuple[SavedName, ...]:
    """With or without its legal suffix, but not with another one."""
    whole, key = _letters(name), _letters(name_key(name))
    return tuple(
        client
        for client in saved
        if (own := client.key.replace(" ", "")) in whole
        and (whole in (own, _letters(client.name)) or key == _letters(client.name))
    )


def _letters(name: str) -> str:
    return "".join(char for char in fold(name) if char.isalnum())


def find_client(books: Books, client_id: str) -> ClientRow:
    row = clients.get(books.session, books.account.id, client_id) if client_id.isalnum() else None
    if row is None:
        raise NotFound("client")
    return row


def client_named(books: Books, name: str) -> ClientRow | None:
    """The one saved client with this very name. A near miss is another client."""
    match = match_client(name, clients.names(books.session, books.account.id, name_key(name)), similarity)
    return find_client(books, match.candidates[0].id) if match.kind is MatchKind.EXACT else None


def address(
    books: Books, party: Party, chosen_id: str | None, linked_id: str | None, meant: Collection[str] = ()
) -> tuple[Party, str | None]:
    """The party to print and its saved client, given the user's choice and the draft's present link.

    `meant` names the fields that were given for this party, and so stay even if the last client had the same.
    """
    linked = find_client(books, linked_id) if linked_id else None
    named = client_named(books, party.name)
    if linked and chosen_id in (None, linked.id) and named in (None, linked) and same_name(party.name, linked.name):
        return party, linked.id
    if linked:
        # Another client now: the last one's address must not stay behind under the new name.
        kept = {field: getattr(party, field) for field in ("name", *meant)}
        party = replace(follow(party, linked.party, Party()), **kept)
    client = find_client(books, chosen_id) if chosen_id and chosen_id != linked_id else named
    if client is None:
        return party, None
    return replace(fill_blanks(party, client.party), name=client.name), client.id


def fill_blanks(party: Party, source: Party) -> Party:
    return follow(party, Party(), source)


def follow(party: Party, before: Party, after: Party) -> Party:
    """Carry a change over to a copy, except where the copy was given its own value."""
    return Party(
        *(new if own == old else own for own, old, new in zip(*map(astuple, (party, before, after)), strict=True))
    )


def save_client(books: Books, party: Party) -> ClientRow:
    row = ClientRow(account_id=books.account.id, created_at=books.now)
    clients.put_party(row, party)
    books.session.add(row)
    books.session.flush()
    books.audit(row.id, "client.created")
    return row
