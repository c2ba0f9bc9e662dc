"""Tells a statement's new rows from those that were imported before.

A stored row stands for one row of the file at most, so two identical payments on one day both count.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any

from app.domain.matching import fold
from app.importers.bank import BankStatement, Transaction
from app.services.context import Books
from app.store import bank


@dataclass(frozen=True)
class Fresh:
    transaction: Transaction
    has_twin: bool
    """An earlier file has that amount on that day, in other words. It may be the same money."""


def fresh_rows(books: Books, statement: BankStatement) -> list[Fresh]:
    """Oldest first."""
    rows = sorted(statement.transactions, key=lambda row: row.booked_on)
    if not rows:
        return []
    stored = list(bank.between(books.session, books.account.id, rows[0].booked_on, rows[-1].booked_on))

    def unless_told_apart(row: Transaction, old: Any) -> bool:
        # Each of a bank's formats has its own way to write ids and accounts, so only like files can disagree.
        pairs = ((row.bank_id, old.bank_id), (row.bank_account, old.bank_account))
        return old.layout != statement.layout or not any(new and known and new != known for new, known in pairs)

    rows, stored = _pair_off(rows, stored, lambda row: (*_wording(row), row.bank_id, row.bank_account))
    rows, stored = _pair_off(rows, stored, _identity)
    rows, stored = _pair_off(rows, stored, _wording, unless_told_apart)
    twinned = {_money(old) for old in stored}
    return [Fresh(row, _money(row) in twinned) for row in rows]


def _pair_off(
    rows: list[Transaction],
    stored: list[Any],
    key: Callable[[Any], Hashable | None],
    agree: Callable[[Transaction, Any], bool] = lambda row, old: True,
) -> tuple[list[Transaction], list[Any]]:
    """What is left on each side."""
    if not rows or not stored:
        return rows, stored
    alike: defaultdict[Hashable, deque[Any]] = defaultdict(deque)
    for old in stored:
        alike[key(old)].append(old)
    unpaired = []
    for row in rows:
        mark = key(row)
        if mark is not None and alike[mark] and agree(row, alike[mark][0]):
            alike[mark].popleft()
        else:
            unpaired.append(row)
    return unpaired, [old for group in alike.values() for old in group]


def _money(row: Any) -> tuple[Hashable, ...]:
    return row.booked_on, row.amount, row.currency


def _wording(row: Any) -> tuple[Hashable, ...]:
    return *_money(row), "".join(filter(str.isalnum, fold(row.payer + row.reference)))


def _identity(row: Any) -> Hashable | None:
    """Some banks let their customer reword a row. Others only count their rows, which identifies nothing."""
    return (*_money(row), row.bank_id, row.bank_account) if len(row.bank_id) >= 8 else None
