"""Bank statements: CSV, XLSX, OFX, CAMT.053 and MT940, told apart by content."""

from app.importers.bank.formats import read_statement
from app.importers.bank.statement import BankStatement, Columns, Transaction, Unreadable
from app.importers.errors import ColumnsUnknown, FileTooLarge, UnreadableFile

__all__ = [
    "BankStatement",
    "Columns",
    "ColumnsUnknown",
    "FileTooLarge",
    "Transaction",
    "Unreadable",
    "UnreadableFile",
    "read_statement",
]
