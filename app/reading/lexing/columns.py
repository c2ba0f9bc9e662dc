"""Brings every kind of pasted table to one form, with a tab between cells. Offsets stay as they were."""

import re

from app.reading.vocabulary import meanings, plain

_OUTSIDE_QUOTES = r'(?=(?:[^"]*"[^"]*")*[^"]*$)'
_WIDE_GAP = re.compile(r"(?<=[^\s.!?])  +(?=\S)")


def column_named(heading: str) -> str | None:
    names = meanings("tables", "column")
    parts = [plain(part) for part in re.findall(r"[^\W\d]+|[/#]", heading)]
    if not parts or len(parts) > 4 or any(char.isdecimal() for char in heading):
        return None
    candidates = [" ".join(parts[start : start + size]) for size in (2, 1) for start in range(len(parts))]
    known = [names[candidate] for candidate in candidates if candidate in names]
    return next((name for name in ("rate", "hours") if name in known), known[0] if known else None)


def is_heading(cells: list[str]) -> bool:
    names = [column_named(cell) for cell in cells if cell.strip()]
    measures = {"hours", "minutes", "days", "quantity", "rate", "price", "amount", "start", "weeks", "months"}
    return (
        len(names) > 1
        and names.count(None) * 2 <= len(names)
        and bool(measures.intersection(names))
        and not any(char.isdecimal() for cell in cells for char in cell)
    )


def mark_columns(text: str) -> str:
    rows, separator, width = [], "", 0
    for row in text.split("\n"):
        for candidate in ",;":
            if is_heading(row.split(candidate)):
                separator, width = candidate, row.count(candidate)
        if separator and len(re.findall(separator + _OUTSIDE_QUOTES, row)) == width:
            row = re.sub(separator + _OUTSIDE_QUOTES, "\t", row).replace('"', " ")
        elif "|" in row:
            row = row.replace("|", "\t")
        elif "\t" not in row:
            row = _WIDE_GAP.sub(lambda gap: "\t".ljust(len(gap[0])), row) if _is_aligned(row, text) else row
        rows.append(row)
    return "\n".join(rows)


def _is_aligned(row: str, text: str) -> bool:
    """Cells set apart by runs of spaces, as opposed to a sentence with a doubled space in it."""
    cells = _WIDE_GAP.split(row)
    return "\n" in text and len(cells) > 1 and (is_heading(cells) or len(cells) < len(row.split()) or "   " in row)
