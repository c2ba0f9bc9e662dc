"""Why a file, or one value in it, cannot be read."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.domain.errors import Refusal


class UnreadableFile(Refusal):
    """Nothing in the file can be relied on."""


class FileTooLarge(UnreadableFile):
    """The file is past a stated limit."""


class UnreadableValue(Refusal):
    """One value is wrong or ambiguous. Readers name its row and go on."""


class ColumnsUnknown(UnreadableFile):
    """The file is a table, but the user must say which column is which. Files of one layout share a `signature`."""

    def __init__(
        self, message: str, header: Sequence[str], sample_rows: Sequence[Sequence[str]], signature: str
    ) -> None:
        super().__init__(message)
        self.header = tuple(header)
        self.sample_rows = tuple(tuple(row) for row in sample_rows)
        self.signature = signature


@dataclass(frozen=True, slots=True)
class Unreadable:
    """A row that was left out, and why."""

    place: str
    cause: str


def quoted(text: str) -> str:
    """A value from a file, short and safe to print in a message."""
    shown = "".join(char if char.isprintable() else " " for char in text[:40])
    return f"“{shown}{'…' if len(text) > 40 else ''}”"
