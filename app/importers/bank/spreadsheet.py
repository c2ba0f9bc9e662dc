"""A statement that is a table: CSV or XLSX."""

from dataclasses import dataclass, field, replace

from app.importers.bank import balances
from app.importers.bank.amounts import Amounts
from app.importers.bank.layouts import Plan, plan_for
from app.importers.bank.statement import BankStatement, Columns, Transaction
from app.importers.bank.tally import Tally, joined
from app.importers.bank.vocabulary import HEADINGS, SETTLED, UNSETTLED
from app.importers.errors import UnreadableValue, quoted
from app.importers.tables.dates import Dates, holds_date, settle_dates
from app.importers.tables.rows import Row
from app.importers.tables.table import Table, read_table
from app.importers.tables.wording import rows_named
from app.importers.text import folded


def read_spreadsheet(content: bytes, country: str, currency: str, columns: Columns | None) -> BankStatement:
    table = read_table(content, HEADINGS, country)
    plan = plan_for(table, columns)
    tally = Tally(plan.layout.name, warnings=list(table.warnings))
    rows, remarks = _sort_out(table, plan, tally)
    if columns and columns.day_first is not None:
        dates = Dates(columns.day_first)
    else:
        dates = _settle_dates(table, plan, country, tally)
    reader = _RowReader(plan, dates, Amounts(table, rows, plan, country), currency, tally)
    for row in rows:
        with tally.reading(row.place):
            table.check_aligned(row)
            reader.add(row)
    balances.check_stated_balances([*table.titles, *remarks], reader.amounts, tally)
    balances.check_running_balance(reader.steps, tally)
    return tally.statement()


def _sort_out(table: Table, plan: Plan, tally: Tally) -> tuple[list[Row], list[Row]]:
    rows: list[Row] = []
    remarks: list[Row] = []
    for row in table.rows:
        if _status(row, plan) in UNSETTLED or folded(row.text(plan.column("date"))) in UNSETTLED:
            tally.pending += 1
        else:
            (remarks if balances.is_remark(row, plan) else rows).append(row)
    # A dated row above the header may be a transaction of another table.
    stray = [
        row for row in table.titles if holds_date(row.cell(plan.column("date"))) and row.cell(plan.money_columns[0])
    ]
    if skipped := stray + remarks:
        tally.warnings.append(f"Left out as a balance, total or remark: {rows_named(skipped)}.")
    return rows, remarks


def _settle_dates(table: Table, plan: Plan, country: str, tally: Tally) -> Dates:
    cells = (row.cell(column) for row in table.rows for column in plan.columns["date"])
    dates = settle_dates(cells, country=country, usually_day_first=plan.layout.day_first)
    if dates.assumed:
        tally.warnings.append(dates.assumption(country))
    return dates


def _status(row: Row, plan: Plan) -> str:
    return folded(row.text(plan.column("status")))


@dataclass
class _RowReader:
    plan: Plan
    dates: Dates
    amounts: Amounts
    fallback_currency: str
    tally: Tally
    steps: list[balances.Step] = field(default_factory=list)

    def add(self, row: Row) -> None:
        if (status := _status(row, self.plan)) and status not in SETTLED:
            shown = quoted(row.text(self.plan.column("status")))
            raise UnreadableValue(f"The status {shown} does not say whether it has settled.")
        paid = self._transaction(row)
        fee = self._fee(row, paid.currency)
        self.tally.transactions.append(paid)
        if fee:
            # A row of its own: the payer paid the whole amount, and the rows still add up to the balance.
            bank_id = f"{paid.bank_id}/fee" if paid.bank_id else ""
            self.tally.transactions.append(replace(paid, amount=-fee, reference="Fee", payer="", bank_id=bank_id))
        self.steps.append(balances.Step(row.place, paid.currency, paid.amount - fee, self._balance(row, paid.currency)))

    def _transaction(self, row: Row) -> Transaction:
        booked_on = self.dates.read(row.cell(self.plan.column("date")))
        currency = self.amounts.currency(row, self.fallback_currency) or self.tally.assume_currency(
            self.fallback_currency
        )
        amount = self.amounts.amount(row, currency)
        return Transaction(
            booked_on=booked_on,
            amount=amount,
            currency=currency,
            reference=self._reference(row),
            payer=self._other_party(row, amount),
            bank_id=row.text(self.plan.column("bank_id")),
            bank_account=row.text(self.plan.column("account")),
            place=row.place,
        )

    def _reference(self, row: Row) -> str:
        texts = [row.text(column) for column in self.plan.columns["reference"]]
        # A description often repeats the reference among more words.
        kept = [text for text in texts if not any(text != other and f" {text} " in f" {other} " for other in texts)]
        return joined(kept) or row.text(self.plan.column("entry_text"))

    def _other_party(self, row: Row, amount: int) -> str:
        near, far = ("payer", "payee") if amount >= 0 else ("payee", "payer")
        # Where both have a column, the far one is the account's holder. A lone one names either party.
        columns = self.plan.columns[near] + self.plan.columns["party"] or self.plan.columns[far]
        return next((text for column in columns if (text := row.text(column))), "")

    def _fee(self, row: Row, currency: str) -> int:
        apart = self.plan.layout.fee_apart
        if apart is False or not (fee := self.amounts.figure(row.cell(self.plan.column("fee")), currency)):
            return 0
        if apart is None:
            self.tally.warnings.append(
                "The fee column was not counted: the file does not say if the amounts include it."
            )
        return abs(fee) if apart else 0

    def _balance(self, row: Row, currency: str) -> int | None:
        cell = row.cell(self.plan.column("balance"))
        try:
            return None if cell == "" else self.amounts.figure(cell, currency)
        except UnreadableValue:
            return None
