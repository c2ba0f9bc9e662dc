"""Rows of a bank's table that state a balance or a total, and the checks that they allow."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from app.importers.bank.amounts import Amounts
from app.importers.bank.layouts import Plan
from app.importers.bank.tally import Tally
from app.importers.bank.vocabulary import CLOSING, OPENING, TOTALS
from app.importers.errors import UnreadableValue
from app.importers.tables.dates import holds_date
from app.importers.tables.figures import is_blank, take_apart
from app.importers.tables.rows import Row
from app.importers.text import folded

# Only a date may follow, since “Closing balance INV-12” is a client's payment.
_BALANCE = re.compile(
    rf"(?:(?P<opening>{'|'.join(OPENING)})|{'|'.join(CLOSING)})(?: (?:as|of|at|on|am|per|vom|au|al|em))*"
    r"(?: \d+ \d+ \d+)?"
)
_TOTAL = re.compile(rf"(?:{'|'.join(TOTALS + OPENING + CLOSING)})\b")
_STARTS_WITH_DATE = re.compile(r"\W*\d{1,4}[-/.]\w{1,3}[-/.]\d{2,4}")


class Step(NamedTuple):
    """What a row moved, and the balance printed beside it."""

    place: str
    currency: str
    moved: int
    balance: int | None


def is_remark(row: Row, plan: Plan) -> bool:
    """A balance, a total or a line of text: a row that is not meant as a transaction."""
    if holds_date(row.cell(plan.column("date"))):
        named = any(row.text(column) for role in ("payer", "party", "payee") for column in plan.columns[role])
        words = [row.text(column) for role in ("reference", "entry_text") for column in plan.columns[role]]
        return not named and any(_BALANCE.fullmatch(folded(text)) for text in words if text)
    texts = [text for text in row.texts() if text]
    if any(holds_date(cell) for cell in row.cells if not take_apart(cell)) and len(texts) > 3:
        return False
    if any(_TOTAL.match(folded(text)) for text in texts[:2]):
        return True
    has_money = any(
        not is_blank(row.cell(column)) and re.search(r"\d", row.text(column)) for column in plan.money_columns
    )
    return not has_money and not _STARTS_WITH_DATE.match(texts[0])


def check_stated_balances(remarks: Sequence[Row], amounts: Amounts, tally: Tally) -> None:
    currencies = {each.currency for each in tally.transactions}
    if len(currencies) != 1:
        return
    currency = currencies.pop()
    stated: dict[bool, set[int]] = {True: set(), False: set()}
    for row in remarks:
        label = next((found for text in row.texts() if (found := _BALANCE.fullmatch(folded(text)))), None)
        figures = [cell for cell in row.cells if take_apart(cell)]
        if label and figures:
            try:
                stated[bool(label["opening"])].add(amounts.figure(figures[-1], currency))
            except UnreadableValue as cause:
                tally.warnings.append(f"The balance in {row.place} was not checked. {cause}")
    if len(stated[True]) == len(stated[False]) == 1:
        tally.check_balances("The statement", (stated[True].pop(), currency), (stated[False].pop(), currency))


def check_running_balance(steps: Sequence[Step], tally: Tally) -> None:
    by_currency: dict[str, list[Step]] = {}
    for step in steps:
        by_currency.setdefault(step.currency, []).append(step)
    for own in by_currency.values():
        # The oldest row may be the first or the last.
        if breaks := min(_breaks(own), _breaks(own[::-1]), key=len):
            tally.warnings.append(
                f"The running balance does not follow from the amounts at {breaks[0]}. Rows may be missing."
            )


def _breaks(steps: Sequence[Step]) -> list[str]:
    return [
        step.place
        for before, step in pairwise(steps)
        if before.balance is not None and step.balance is not None and before.balance + step.moved != step.balance
    ]
