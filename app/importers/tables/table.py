"""Find the table in a file: its separator or sheet, its header, and the rows under it."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from hashlib import sha256

from app.importers.errors import ColumnsUnknown, UnreadableFile, UnreadableValue, quoted
from app.importers.limits import check_size
from app.importers.tables import delimited, workbook
from app.importers.tables.dates import holds_date
from app.importers.tables.headings import Headings
from app.importers.tables.rows import Row
from app.importers.text import decode, folded

_HEADER_WITHIN = 60
_MOST_COLUMNS = 500


@dataclass(frozen=True, slots=True)
class Table:
    """`rows` has no empty rows or repeats of the header. Without a header, columns are named by their number."""

    header: tuple[str, ...]
    rows: Sequence[Row]
    titles: Sequence[Row] = ()
    # The most cells that a row of a text file may have; a workbook's cells cannot slip.
    width: int | None = None
    warnings: tuple[str, ...] = ()

    @property
    def signature(self) -> str:
        """The same for every file of one layout, however it was saved."""
        return sha256("|".join(map(folded, self.header)).encode()).hexdigest()[:32]

    def columns_unknown(self, message: str) -> ColumnsUnknown:
        samples = [[row.text(column) for column in range(len(self.header))] for row in self.rows[:5]]
        return ColumnsUnknown(message, self.header, samples, self.signature)

    def check_aligned(self, row: Row) -> None:
        if self.width is not None and (len(row.cells) > self.width or any(row.cells[len(self.header) :])):
            raise UnreadableValue(
                f"It has {len(row.cells)} values for {len(self.header)} columns. "
                "A value that holds the separator needs quotation marks."
            )


def read_table(content: bytes, headings: Headings, country: str = "", *, one_column: bool = False) -> Table:
    """`one_column` also accepts a bare list under a known heading."""
    check_size(content)
    if workbook.is_workbook(content):
        return _in_workbook(content, headings, one_column=one_column)
    text = decode(content, country)
    lone_heading = one_column and headings.count_known([text.lstrip()[:100].partition("\n")[0]])
    # A comma in a bare list is part of a name.
    if lone_heading and (bare := _bare_list(delimited.read_rows(text, "\t"), headings)):
        return bare
    previews = delimited.previews(text)
    separator = max(previews, key=lambda each: _likeness(previews[each], headings))
    table = _in_rows(delimited.read_rows(text, separator), headings)
    filled = [row for row in table.rows if sum(map(bool, row.cells)) > 1]
    return replace(table, width=max(len(table.header), _usual_width(filled)))


def _in_workbook(content: bytes, headings: Headings, *, one_column: bool) -> Table:
    sheets = workbook.read_sheets(content)
    if not sheets:
        raise UnreadableFile("The workbook is empty.")
    name = max(sheets, key=lambda each: _best_header(sheets[each], headings)[0])
    warnings = tuple(
        f"The sheet {quoted(other)} was not read, only {quoted(name)}." for other in sheets if other != name
    )
    bare = _bare_list(sheets[name], headings) if one_column else None
    return replace(bare or _in_rows(sheets[name], headings), warnings=warnings)


def _bare_list(rows: list[Row], headings: Headings) -> Table | None:
    if not rows or _usual_width(rows) or not headings.count_known(rows[0].texts()):
        return None
    # The heading may be only a title above a table with another separator.
    if any(headings.count_known(re.split("[,;|]", row.text(0))[:_MOST_COLUMNS]) > 1 for row in rows[:_HEADER_WITHIN]):
        return None
    return Table(rows[0].texts(), rows[1:])


def _in_rows(rows: list[Row], headings: Headings) -> Table:
    width = _usual_width(rows)
    if width < 2:
        raise UnreadableFile("No table was found in this file: its rows have no columns.")
    if any(len(row.cells) > _MOST_COLUMNS for row in rows):
        raise UnreadableFile(f"The table has more than {_MOST_COLUMNS} columns.")
    known, at = _best_header(rows, headings)
    if not known:
        at = _unknown_header(rows, width)
    if at < 0:
        return Table(tuple(f"Column {number + 1}" for number in range(width)), rows)
    header = _trimmed(rows[at].texts())
    body = [row for row in rows[at + 1 :] if row.cell(0) != header[0] or _trimmed(row.texts()) != header]
    return Table(header, body, rows[:at])


def _best_header(rows: list[Row], headings: Headings) -> tuple[int, int]:
    """How many headings are known in the likeliest header, and its index."""
    counts = [headings.count_known(row.texts()[:_MOST_COLUMNS]) for row in rows[:_HEADER_WITHIN]]
    counts = [count if count > 1 and not _is_dated(row) else 0 for count, row in zip(counts, rows, strict=False)]
    return (max(counts), counts.index(max(counts))) if counts else (0, 0)


def _unknown_header(rows: list[Row], width: int) -> int:
    """The first well-filled row, or -1 where that is already data."""
    for at, row in enumerate(rows[:_HEADER_WITHIN]):
        if sum(cell != "" for cell in row.cells) > max(1, width / 2):
            return -1 if _is_dated(row) else at
    return -1


def _is_dated(row: Row) -> bool:
    return any(map(holds_date, row.cells))


def _likeness(rows: list[Row], headings: Headings) -> tuple[int, int, int]:
    width = _usual_width(rows)
    return _best_header(rows, headings)[0], sum(1 < len(row.cells) == width for row in rows), width


def _usual_width(rows: Sequence[Row]) -> int:
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    return max(widths, key=lambda width: (widths[width], -width), default=0)


def _trimmed(texts: tuple[str, ...]) -> tuple[str, ...]:
    return texts[: max(at for at, text in enumerate(texts) if text) + 1]
