"""What every reader collects on its way through a file."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal

from app.domain.currency import decimals_of
from app.domain.money import MAX_AMOUNT, to_major
from app.importers.bank.statement import BankStatement, Transaction, Unreadable
from app.importers.errors import UnreadableValue, quoted
from app.importers.text import tidy

_PLAIN = re.compile(r"[-+]?(?:\d{1,20}(?:[.,]\d{0,8})?|[.,]\d{1,8})")
_MOST_WARNINGS = 20


@dataclass
class Tally:
    layout: str
    transactions: list[Transaction] = field(default_factory=list)
    unreadable: list[Unreadable] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    pending: int = 0

    @contextmanager
    def reading(self, place: str) -> Iterator[None]:
        """Name the place of a value that cannot be read, and go on with the next."""
        try:
            yield
        except UnreadableValue as cause:
            self.unreadable.append(Unreadable(place, str(cause)))

    def assume_currency(self, currency: str) -> str:
        self.warnings.append(f"The file does not name its currency, so its amounts were read as {currency}.")
        return currency

    def check_balances(self, name: str, opening: tuple[int, str], closing: tuple[int, str], since: int = 0) -> None:
        """Compare two balances, each with its currency, with the transactions from index `since`."""
        (start, currency), (end, closing_currency) = opening, closing
        if currency != closing_currency:
            self.warnings.append(f"{name} opens in {currency} and closes in {closing_currency}, so it was not checked.")
            return
        reached = start + sum(each.amount for each in self.transactions[since:] if each.currency == currency)
        if reached != end:
            self.warnings.append(
                f"{name} does not add up: its opening balance and rows make {to_major(reached, currency):f} "
                f"{currency}, but it closes at {to_major(end, currency):f}. Rows may be missing."
            )

    def statement(self) -> BankStatement:
        warnings = list(dict.fromkeys(self.warnings))
        if len(warnings) > _MOST_WARNINGS + 1:
            warnings[_MOST_WARNINGS:] = [f"There are {len(warnings) - _MOST_WARNINGS:,} more warnings."]
        return BankStatement(
            tuple(self.transactions), tuple(self.unreadable), self.pending, tuple(warnings), self.layout
        )


def in_minor_units(figure: Decimal, currency: str) -> int:
    places = decimals_of(currency)
    minor = figure.scaleb(places)
    if abs(minor) >= MAX_AMOUNT:
        raise UnreadableValue(f"{quoted(f'{figure:f}')} is too large for an amount.")
    if minor != int(minor):
        raise UnreadableValue(f"{currency} amounts have {places or 'no'} decimals, but this is {figure:f}.")
    return int(minor)


def plain_amount(text: str, currency: str) -> int:
    """An amount in a format that has no thousands separators."""
    if not _PLAIN.fullmatch(text):
        raise UnreadableValue(f"{quoted(text)} is not an amount." if text else "The amount is missing.")
    return in_minor_units(Decimal(text.replace(",", ".")), currency)


def joined(parts: Iterable[str]) -> str:
    """One reference from several fields, without repeats or the fillers that stand for none."""
    kept = (part for part in dict.fromkeys(map(tidy, parts)) if part.upper() not in ("", "NONREF", "NOTPROVIDED"))
    return " ".join(kept)
