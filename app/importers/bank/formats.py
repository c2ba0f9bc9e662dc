"""Choose the reader for a file."""

from app.importers.bank.statement import BankStatement, Columns
from app.importers.errors import UnreadableFile


def read_statement(content: bytes, *, country: str, currency: str, columns: Columns | None = None) -> BankStatement:
    """`country` and `currency` settle only what the file leaves open. `columns` applies to tables."""
    raise UnreadableFile("This file is in no known format.")
