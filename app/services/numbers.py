"""Taking the numbers of invoices, credit notes and quotes from the account's counters."""

from dataclasses import dataclass
from datetime import date

from app.domain.errors import InvalidInput
from app.domain.numbering import Numbering
from app.services.context import Books
from app.store import counters, invoices
from app.store.counters import Counted

_HIGHEST_FIRST_NUMBER = 10**9
_CREDIT_NOTES = Numbering("CN-{NNNN}")
_QUOTES = Numbering("Q-{NNNN}")


@dataclass(frozen=True)
class Number:
    series: str
    sequence: int
    text: str


def next_number(books: Books, invoice_date: date) -> Number:
    numbering = Numbering(books.business.number_pattern)
    series = numbering.series(invoice_date)
    sequence = counters.current(books.session, books.account.id, Counted.INVOICE_NUMBERS, series) + 1
    return Number(series, sequence, numbering.number(sequence, invoice_date))


def check_unused(books: Books, number: Number) -> None:
    """Two patterns can spell one number: INV-{NNNN} and INV-0{NNN}."""
    if invoices.number_taken(books.session, books.account.id, number.text):
        raise InvalidInput(
            "number_pattern", f"The number pattern would give {number.text} a second time. Choose another in settings."
        )


def take_number(books: Books, invoice_date: date) -> Number:
    number = next_number(books, invoice_date)
    check_unused(books, number)
    counters.set_to(books.session, books.account.id, Counted.INVOICE_NUMBERS, number.series, number.sequence)
    return number


def take_credit_number(books: Books) -> Number:
    return _take(books, Counted.CREDIT_NOTE_NUMBERS, _CREDIT_NOTES)


def take_quote_number(books: Books) -> Number:
    return _take(books, Counted.QUOTE_NUMBERS, _QUOTES)


def _take(books: Books, kind: Counted, numbering: Numbering) -> Number:
    series = numbering.series(books.today)
    sequence = counters.current(books.session, books.account.id, kind, series) + 1
    counters.set_to(books.session, books.account.id, kind, series, sequence)
    return Number(series, sequence, numbering.number(sequence, books.today))


def start_series_at(books: Books, first: int) -> None:
    upcoming = next_number(books, books.today)
    if not 1 <= first <= _HIGHEST_FIRST_NUMBER:
        raise InvalidInput("first_number", f"The first number is between 1 and {_HIGHEST_FIRST_NUMBER:,}.")
    if invoices.series_begun(books.session, books.account.id, upcoming.series):
        raise InvalidInput(
            "first_number", "Invoices were already issued in this series, and numbers are never skipped or reused."
        )
    counters.set_to(books.session, books.account.id, Counted.INVOICE_NUMBERS, upcoming.series, first - 1)
