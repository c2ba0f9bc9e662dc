"""Search that ignores case and accents in the same way on both databases."""

from collections.abc import Iterable

from sqlalchemy import ColumnElement
from sqlalchemy.orm import InstrumentedAttribute

from app.domain.matching import fold

_MOST_WORDS = 8


def search_text(parts: Iterable[str]) -> str:
    return fold(" ".join(dict.fromkeys(part for part in parts if part)))


def containing(column: InstrumentedAttribute[str], query: str) -> list[ColumnElement[bool]]:
    return [column.contains(word, autoescape=True) for word in fold(query).split()[:_MOST_WORDS]]
