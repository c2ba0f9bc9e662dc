"""Brings every kind of pasted table to one form, with a tab between cells. Offsets stay as they were."""

import re

from app.reading.vocabulary import meanings, plain

_MOST_CELLS = 8
_MEASURES = {"hours", "minutes", "days", "weeks", "months", "quantity", "rate", "price", "amount", "start"}
# A row saved with no heading above it: Hemming,4,14
_BARE_CSV = re.compile(r"[^,]*[^\W\d],\d{1,3}(\.\d+)?(,[$£€]?\d+(\.\d+)?){1,2}\s*")
_LEADER = re.compile(r" (?:\.{3,}|_{3,}|…+) ?|\.{4,} ?")
_WIDE_GAP = re.compile(r"(?<=[^\s.!?])  +(?=\S)")


def column_named(heading: str) -> str | None:
    names = meanings("tables", "column")
    parts = [plain(part) for part in re.findall(r"[^\W\d]+|[/#]", heading)]
    if not parts or len(parts) > 4 or (parts[0] == "no" and len(parts) > 1 and "of" not in parts):
        return None
    candidates = [" ".join(parts[start : start + size]) for size in (2, 1) for start in range(len(parts))]
    known = [names[candidate] for candidate in candidates if candidate in names]
    return next((name for name in ("rate", "hours") if name in known), known[0] if known else None)


def is_heading(cells: list[str]) -> bool:
    names = [column_named(cell) for cell in cells if cell.strip()]
    if any(char.isdecimal() for cell in cells for char in cell) or _MEASURES.isdisjoint(names):
        return False
    return len(names) > 1 and names.count(None) * 2 < len(names)


def mark_columns(text: str) -> str:
    rows, separator, width = [], "", 0
    for row in text.split("\n"):
        for candidate in ",;":
            if is_heading(row.split(candidate)):
                separator, width = candidate, row.count(candidate)
        if separator and (tabbed := _outside_quotes(row, separator)).count("\t") == width:
            row = tabbed
        elif _BARE_CSV.fullmatch(row):
            row = row.replace(",", "\t")
        elif "|" in row:
            row = row.replace("|", "\t")
        elif "\t" not in row and "\n" in text:
            row = _LEADER.sub(_as_tab, row)
            row = _WIDE_GAP.sub(_as_tab, row) if _is_aligned(row) else row
        rows.append(row)
    return "\n".join(rows)


def _as_tab(gap: re.Match[str]) -> str:
    return "\t".ljust(len(gap[0]))


def _outside_quotes(row: str, separator: str) -> str:
    return " ".join(part if place % 2 else part.replace(separator, "\t") for place, part in enumerate(row.split('"')))


def _is_aligned(row: str) -> bool:
    """Cells set apart by runs of spaces, as opposed to a sentence typed with doubled ones."""
    cells = _WIDE_GAP.split(row)
    if "\t" in row or not 1 < len(cells) <= _MOST_CELLS:
        return False
    spaced_within = len(cells) < len(row.split())
    return is_heading(cells) or "   " in row or (len(cells) > 2 and (spaced_within or len(cells) == 3))


def columns_by_place(text: str) -> dict[int, str]:
    """For each place where a cell's words start, the meaning of the heading above it."""
    places, headings, row_start = {}, [], 0
    for row in mark_columns(text).split("\n"):
        cells = row.split("\t")
        if is_heading(cells):
            headings = [column_named(cell) or "" for cell in cells]
        elif len(cells) == len(headings):
            start = row_start
            for cell, heading in zip(cells, headings, strict=True):
                places[start + len(cell) - len(cell.lstrip())] = heading
                start += len(cell) + 1
        row_start += len(row) + 1
    return places
