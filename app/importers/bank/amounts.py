"""The amount of a table's row: signed, split into money in and out, or with a debit and credit indicator."""

from collections.abc import Sequence

from app.domain.currency import decimals_of
from app.importers.bank.layouts import Plan
from app.importers.bank.tally import in_minor_units
from app.importers.bank.vocabulary import CREDIT, DEBIT, HEADINGS
from app.importers.errors import UnreadableValue, quoted
from app.importers.tables.currencies import currency_named, is_currency_mark, mark_in_heading
from app.importers.tables.figures import is_blank, settle_figures, take_apart
from app.importers.tables.rows import Cell, Row
from app.importers.tables.table import Table
from app.importers.text import folded


class Amounts:
    """Holds what is settled for the whole file: the decimal mark, and how debits are written."""

    def __init__(self, table: Table, rows: Sequence[Row], plan: Plan, country: str) -> None:
        self._plan = plan
        columns = plan.money_columns + plan.columns["balance"] + plan.columns["fee"]
        self._figures = settle_figures({row.cell(column) for row in rows for column in columns}, country=country)
        self._file_mark = _currency_of_file(table, plan)
        debits = [_sign(row.cell(plan.column("paid_out"))) for row in rows]
        self._debits_negative = sum(debits) < 0
        self._direction = plan.column("direction")
        if self._direction is None and not any(_sign(row.cell(plan.column("amount"))) < 0 for row in rows):
            # With no debit among the amounts, a column such as “Type” may be what tells them apart.
            self._direction = _column_naming_debits(table, rows, plan)

    def currency(self, row: Row, fallback: str) -> str:
        """Empty where the file names none."""
        units = [written.unit for column in self._plan.money_columns if (written := take_apart(row.cell(column)))]
        marks = [mark for mark in (row.text(self._plan.column("currency")) or self._file_mark, *units) if mark]
        if not marks:
            return self._plan.layout.currency
        currency = currency_named(marks[0], self._plan.layout.currency or fallback)
        if other := next((mark for mark in marks[1:] if currency_named(mark, currency) != currency), None):
            raise UnreadableValue(f"It names two currencies, {currency} and {other}.")
        return currency

    def figure(self, cell: Cell, currency: str) -> int:
        return 0 if is_blank(cell) else in_minor_units(self._figures.read(cell, decimals_of(currency)), currency)

    def amount(self, row: Row, currency: str) -> int:
        if all(is_blank(row.cell(column)) for column in self._plan.money_columns):
            raise UnreadableValue("The amount is missing.")
        if (column := self._plan.column("amount")) is None:
            return self._split(row, currency)
        amount = self.figure(row.cell(column), currency)
        if self._direction is None or amount == 0:
            return amount
        word = _word(row.text(self._direction))
        if word in DEBIT or (amount < 0 and word not in CREDIT):
            return -abs(amount)
        if word not in CREDIT:
            raise UnreadableValue(
                f"{quoted(row.text(self._direction))} does not say whether money came in or went out."
            )
        if amount < 0:
            raise UnreadableValue("It is marked as a credit, but its amount is negative.")
        return amount

    def _split(self, row: Row, currency: str) -> int:
        paid_in, paid_out = (
            self.figure(row.cell(self._plan.column(role)), currency) for role in ("paid_in", "paid_out")
        )
        if paid_in and paid_out:
            raise UnreadableValue("It has both money in and money out.")
        if paid_out and (paid_out < 0) != self._debits_negative:
            raise UnreadableValue("Its sign differs from that of the other debits, so it may be a refund.")
        return paid_in - abs(paid_out)


def _sign(cell: Cell) -> int:
    written = take_apart(cell)
    return (written.sign or 1) if written and written.digits.strip("0.,") else 0


def _word(text: str) -> str:
    return folded(text) or text


def _column_naming_debits(table: Table, rows: Sequence[Row], plan: Plan) -> int | None:
    for column in range(len(table.header)):
        words = {_word(text) for text in {row.text(column) for row in rows}} - {""}
        if (words & DEBIT) - {"-"} and (column in plan.columns["kind"] or words <= DEBIT | CREDIT):
            return column
    return None


def _currency_of_file(table: Table, plan: Plan) -> str:
    """From a heading such as “Amount (EUR)”, or a title row such as “Currency: EUR”."""
    for column in plan.money_columns:
        if mark := mark_in_heading(table.header[column]):
            return mark
    for row in table.titles:
        label, _, mark = " ".join(row.texts()).strip().replace(":", " ").rpartition(" ")
        if is_currency_mark(mark) and HEADINGS.columns([label])["currency"]:
            return mark
    return ""
