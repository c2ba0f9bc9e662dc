"""Paging by cursor, so that a late page costs the same as the first."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

from app.domain.errors import InvalidInput, check_text

PAGE_SIZE = 25
MAX_PAGE_SIZE = 200


class _Row(Protocol):
    @property
    def id(self) -> str: ...


Item = TypeVar("Item")
Row = TypeVar("Row", bound=_Row)


@dataclass(frozen=True)
class Page(Generic[Item]):
    items: list[Item]
    next: str | None
    """Pass as `after` for the following page."""


def check_paging(search: str, after: str | None, size: int) -> None:
    check_text("search", search, 200)
    if after and not after.isalnum():
        raise InvalidInput("after", "That page marker is not one of ours. Start from the first page.")
    if not 1 <= size <= MAX_PAGE_SIZE:
        raise InvalidInput("limit", f"A page holds between 1 and {MAX_PAGE_SIZE} items.")


def page_of(rows: Sequence[Row], size: int, present: Callable[[Row], Item]) -> Page[Item]:
    """`rows` holds one more than `size` if there is a next page."""
    return Page([present(row) for row in rows[:size]], rows[size - 1].id if len(rows) > size else None)
