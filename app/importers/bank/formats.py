"""Choose the reader for a file by its content."""

import re

from app.domain.currency import decimals_of
from app.importers.bank.mt940 import read_mt940
from app.importers.bank.ofx import read_ofx
from app.importers.bank.spreadsheet import read_spreadsheet
from app.importers.bank.statement import BankStatement, Columns
from app.importers.errors import UnreadableFile
from app.importers.limits import check_size
from app.importers.tables.workbook import is_workbook
from app.importers.text import decode

_MARKUP = re.compile(r"^[ \t]*(?:<[?!a-z]|OFXHEADER)", re.IGNORECASE | re.MULTILINE)
_MT940 = re.compile(r"(?:^[ \t]*|@@):(?:60[FM]|61):\w", re.MULTILINE)


def read_statement(content: bytes, *, country: str, currency: str, columns: Columns | None = None) -> BankStatement:
    """`country` and `currency` settle only what the file leaves open. `columns` applies to tables."""
    check_size(content)
    decimals_of(currency)
    if not is_workbook(content):
        text = decode(content, country).lstrip()
        if _MT940.search(text[:5000]):
            return read_mt940(text, currency)
        if _MARKUP.match(text):
            return _read_markup(text, currency)
    return read_spreadsheet(content, country, currency, columns)


def _read_markup(text: str, currency: str) -> BankStatement:
    if re.search("<!(?:DOCTYPE|ENTITY)", text, re.IGNORECASE):
        raise UnreadableFile("This file declares a document type or XML entities, which no bank statement does.")
    if re.search(r"<OFX[\s>]", text[:5000], re.IGNORECASE):
        return read_ofx(text, currency)
    from app.importers.bank.camt import read_camt

    return read_camt(text, currency)
