"""Words in cells, as their writer meant them."""

import re
from collections.abc import Iterable, Sequence

from app.importers.tables.figures import is_blank
from app.importers.tables.rows import Row
from app.importers.text import folded, phrases

# Exports, ours too, put an apostrophe before whatever a spreadsheet would run as a formula.
_FORMULA_GUARD = re.compile(r"^' ?(?='*[-=+@＝＋－＠])")
_TOTALS = frozenset(
    phrases(
        "total, totals, subtotal, sub total, grand total, sum, summe, gesamt, gesamtsumme, zwischensumme, insgesamt, "
        "totaal, totale, totaux, sous-total, suma, soma, tổng, tổng cộng"
    )
)
_MOST_NAMED = 20


def words_in(row: Row, columns: Iterable[int]) -> str:
    """The first of the columns that holds anything."""
    return next((_FORMULA_GUARD.sub("", row.text(at)) for at in columns if not is_blank(row.cell(at))), "")


def is_total_label(text: str) -> bool:
    return folded(text) in _TOTALS


def mentions_total(text: str) -> bool:
    """As in “Total hours” or “Week 12 total”."""
    words = folded(text).split()
    return bool(words) and not _TOTALS.isdisjoint((words[0], words[-1]))


def rows_named(rows: Sequence[Row]) -> str:
    numbers = ", ".join(str(row.number) for row in rows[:_MOST_NAMED])
    more = f" and {len(rows) - _MOST_NAMED:,} more" if len(rows) > _MOST_NAMED else ""
    return f"row{'s' * (len(rows) > 1)} {numbers}{more}"
