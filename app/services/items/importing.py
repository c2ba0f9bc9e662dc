"""Adding to the price list from a CSV or XLSX file."""

from dataclasses import dataclass

from app.domain.errors import InvalidInput
from app.domain.price_list import Item
from app.domain.roles import Duty
from app.services.context import Actor
from app.services.items.keeping import add, check_room, items_in

_MOST_NAMED = 3


@dataclass(frozen=True)
class ItemFile:
    items: list[Item]
    warnings: list[str]


@dataclass(frozen=True)
class Imported:
    added: int
    known: int
    """Listed already, at the same price."""
    differing: tuple[str, ...]
    """Listed already at another price, which stays."""
    warnings: tuple[str, ...]
    """Among them, each row that was left out."""

    @property
    def summary(self) -> str:
        said = [f"{self.added:,} {'item' if self.added == 1 else 'items'} added."]
        if self.known:
            said.append(f"{self.known:,} on the list already.")
        if self.differing:
            names = ", ".join(f"“{name[:40]}”" for name in self.differing[:_MOST_NAMED])
            more = len(self.differing) - _MOST_NAMED
            rest = f" and {more:,} more" if more > 0 else ""
            said.append(f"The file has another price for {names}{rest}; the listed price was kept.")
        said += self.warnings[:_MOST_NAMED]
        if unsaid := self.warnings[_MOST_NAMED:]:
            said.append(f"There are {len(unsaid):,} more such warnings.")
        return " ".join(said)


def import_items(actor: Actor, content: bytes) -> Imported:
    return store_items(actor, read(actor, content))


def read(actor: Actor, content: bytes) -> ItemFile:
    """Slow for a large file, so never call this inside a transaction."""
    from app.importers.lists.items import read_items

    actor.require(Duty.BILLING)
    with actor.reading() as books:
        business = books.business
    listing = read_items(content, country=business.country, currency=business.currency)
    items, left_out = [], [(row.place, row.cause) for row in listing.unreadable]
    for row in listing.entries:
        try:
            items.append(Item(row.name, row.unit_price, row.currency, row.unit, row.description, row.tax_rate != 0))
        except InvalidInput as error:
            left_out.append((row.place, str(error)))
    warnings = [*(f"Left out, {place}: {cause}" for place, cause in left_out), *listing.warnings]
    if {row.tax_rate for row in listing.entries if row.tax_rate} - {tax.percent for tax in business.taxes}:
        warnings.insert(0, "The file's tax rates are not kept: a taxed item takes the tax of its invoice.")
    return ItemFile(items, warnings)


def store_items(actor: Actor, file: ItemFile) -> Imported:
    """All or none. What is listed already is never changed, so a repeat adds nothing."""
    with actor.writing() as books:
        listed = {each.item.identity: each.item for each in items_in(books)}
        new, known, differing = [], 0, []
        for item in file.items:
            if item.identity not in listed:
                listed[item.identity] = item
                new.append(item)
            elif listed[item.identity].rate == item.rate:
                known += 1
            else:
                differing.append(item.name)
        check_room(len(listed), "file")
        for item in new:
            add(books, item)
        return Imported(len(new), known, tuple(differing), tuple(file.warnings))
