"""What the readers of lists share."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from app.domain.errors import InvalidInput
from app.importers.errors import FileTooLarge, Unreadable, UnreadableValue
from app.importers.tables.rows import Row
from app.importers.tables.table import Table
from app.importers.tables.wording import is_total_label, rows_named

MAX_LISTED = 20_000
Listed = TypeVar("Listed")


@dataclass(frozen=True)
class Listing(Generic[Listed]):
    entries: tuple[Listed, ...] = ()
    unreadable: tuple[Unreadable, ...] = ()
    warnings: tuple[str, ...] = ()


def list_rows(table: Table, read: Callable[[Row], Listed]) -> Listing[Listed]:
    if len(table.rows) > MAX_LISTED:
        raise FileTooLarge(f"The list has more than {MAX_LISTED:,} rows. Split it into smaller files.")
    entries, unreadable, remarks = [], [], []
    for row in table.rows:
        if _is_remark(row, table):
            remarks.append(row)
            continue
        try:
            table.check_aligned(row)
            entries.append(read(row))
        except (UnreadableValue, InvalidInput) as cause:
            unreadable.append(Unreadable(row.place, str(cause)))
    listing = Listing(tuple(entries), tuple(unreadable), table.warnings)
    left_out = f"Left out as a total or remark: {rows_named(remarks)}."
    return replace(listing, warnings=(*table.warnings, left_out)) if remarks else listing


def _is_remark(row: Row, table: Table) -> bool:
    """Total is also a company, so only the last row can be one."""
    first, *others = (text for text in row.texts() if text)
    if first.startswith("# ") and not others:
        return True
    is_last = row is table.rows[-1]
    return is_last and is_total_label(first) and not any(char.isalpha() for text in others for char in text)
