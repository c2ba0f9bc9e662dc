"""Keeping the price list."""

from dataclasses import dataclass, replace
from typing import Any

from app.domain.errors import InvalidInput
from app.domain.price_list import MAX_ITEMS, Item, key_of
from app.services.context import Actor, Books
from app.services.errors import NotFound
from app.services.paging import Page, check_paging, page_of
from app.store import price_list
from app.store.columns import new_id
from app.store.tables.price_list import ItemRow


@dataclass(frozen=True)
class SavedItem:
    id: str
    item: Item


def list_items(actor: Actor, search: str = "") -> list[SavedItem]:
    """By name."""
    wanted = key_of(search[:200])
    with actor.reading() as books:
        found = [each for each in items_in(books) if wanted in key_of(f"{each.item.name} {each.item.description}")]
    return sorted(found, key=lambda each: each.item.identity)


def page_of_items(actor: Actor, search: str, after: str | None, size: int) -> Page[SavedItem]:
    """Oldest first."""
    check_paging(search, after, size)
    later = sorted((each for each in list_items(actor, search) if each.id > (after or "")), key=lambda each: each.id)
    return page_of(later, size, lambda each: each)


def get_item(actor: Actor, item_id: str) -> SavedItem:
    with actor.reading() as books:
        return SavedItem(item_id, _find(books, item_id).item)


def create_item(actor: Actor, item: Item) -> SavedItem:
    with actor.writing() as books:
        listed = items_in(books)
        _check_unlisted(item, listed)
        check_room(len(listed) + 1, "name")
        return add(books, item)


def update_item(actor: Actor, item_id: str, **changes: Any) -> SavedItem:
    """Invoices and drafts keep the price that they were made with."""
    with actor.writing() as books:
        row = _find(books, item_id)
        item = _tidy(replace(row.item, **changes))
        _check_unlisted(item, [each for each in items_in(books) if each.id != item_id])
        row.item = item
        books.audit(item_id, "item.edited")
        return SavedItem(item_id, item)


def delete_item(actor: Actor, item_id: str) -> None:
    with actor.writing() as books:
        books.session.delete(_find(books, item_id))
        books.audit(item_id, "item.deleted")


def items_in(books: Books) -> list[SavedItem]:
    return [SavedItem(row.id, row.item) for row in price_list.items(books.session, books.account.id)]


def add(books: Books, item: Item) -> SavedItem:
    row = ItemRow(id=new_id(), account_id=books.account.id, item=_tidy(item))
    books.session.add(row)
    books.audit(row.id, "item.created")
    return SavedItem(row.id, row.item)


def check_room(count: int, field: str) -> None:
    if count > MAX_ITEMS:
        raise InvalidInput(field, f"A price list holds {MAX_ITEMS:,} items at most; this would make {count:,}.")


def _tidy(item: Item) -> Item:
    return replace(item, name=" ".join(item.name.split()), description=item.description.strip())


def _check_unlisted(item: Item, listed: list[SavedItem]) -> None:
    if any(each.item.identity == item.identity for each in listed):
        raise InvalidInput("name", f"“{item.name}” is on the list already, in this unit and currency.")


def _find(books: Books, item_id: str) -> ItemRow:
    row = price_list.item(books.session, books.account.id, item_id) if item_id.isalnum() else None
    if row is None:
        raise NotFound("item")
    return row
