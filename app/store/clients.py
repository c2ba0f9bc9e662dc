"""Saved clients."""

from collections.abc import Sequence

from sqlalchemy import func, select, tuple_
from sqlalchemy.orm import Session

from app.domain.matching import SavedName, name_key
from app.domain.party import Party
from app.store.search import containing, search_text
from app.store.tables import ClientRow, InvoiceRow


def get(session: Session, account_id: str, client_id: str) -> ClientRow | None:
    return session.scalar(select(ClientRow).filter_by(account_id=account_id, id=client_id))


def put_party(row: ClientRow, party: Party) -> None:
    row.party = party
    row.name = party.name
    row.name_key = name_key(party.name)
    row.search_text = search_text([party.name, party.email, party.city])


def names(session: Session, account_id: str, key: str | None = None) -> list[SavedName]:
    query = select(ClientRow.id, ClientRow.name, ClientRow.name_key).where(ClientRow.account_id == account_id)
    if key is not None:
        query = query.where(ClientRow.name_key == key)
    return [SavedName(*row) for row in session.execute(query)]


def spellings(session: Session, account_id: str) -> Sequence[str]:
    return session.scalars(select(ClientRow.name).filter_by(account_id=account_id)).all()


def id_of(session: Session, account_id: str, name: str) -> str | None:
    return session.scalar(select(ClientRow.id).filter_by(account_id=account_id, name=name).limit(1))


def parties(session: Session, account_id: str) -> Sequence[Party]:
    query = select(ClientRow.party).where(ClientRow.account_id == account_id)
    return session.scalars(query.order_by(ClientRow.name_key, ClientRow.id)).all()


def keys(session: Session, account_id: str) -> frozenset[str]:
    """Each `name_key` without its spaces."""
    query = select(func.replace(ClientRow.name_key, " ", "")).where(ClientRow.account_id == account_id)
    return frozenset(session.scalars(query).all())


def last_billed(session: Session, account_id: str, size: int) -> list[SavedName]:
    columns = (ClientRow.id, ClientRow.name, ClientRow.name_key)
    query = select(*columns).join(InvoiceRow).where(ClientRow.account_id == account_id).group_by(*columns)
    return [SavedName(*row) for row in session.execute(query.order_by(func.max(InvoiceRow.id).desc()).limit(size))]


def page(session: Session, account_id: str, search: str, after: ClientRow | None, size: int) -> Sequence[ClientRow]:
    query = select(ClientRow).where(ClientRow.account_id == account_id, *containing(ClientRow.search_text, search))
    if after:
        query = query.where(tuple_(ClientRow.name_key, ClientRow.id) > (after.name_key, after.id))
    return session.scalars(query.order_by(ClientRow.name_key, ClientRow.id).limit(size)).all()
