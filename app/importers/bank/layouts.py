"""Which column of a bank's table is which: by a known layout, by the usual names, or by the user's mapping."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass

from app.importers.bank.statement import Columns
from app.importers.bank.vocabulary import HEADINGS, SETTLED, UNSETTLED
from app.importers.errors import quoted
from app.importers.tables.currencies import is_currency_mark
from app.importers.tables.table import Table
from app.importers.text import folded, phrases


@dataclass(frozen=True, slots=True)
class Layout:
    """`fee_apart`: the fee column is charged on top of the amount. None where that is not known."""

    name: str
    telltales: str = ""
    day_first: bool | None = None
    currency: str = ""
    fee_apart: bool | None = None
    # Headings that have a usual name, but not its usual meaning.
    ignored: str = ""


_LAYOUTS = (
    Layout("Tide", "transaction id, transaction description, paid in, paid out", day_first=True, currency="GBP"),
    Layout("Wise", "transferwise id, amount", day_first=True, fee_apart=False),
    Layout("Monzo", "transaction id, emoji, local amount", day_first=True, currency="GBP"),
    Layout("Revolut", "product, started date, completed date, state", fee_apart=True),
    Layout("Revolut Business", "date started (utc), date completed (utc), state", fee_apart=True),
    Layout("Chase", "details, posting date, check or slip #", day_first=False, currency="USD", ignored="details"),
    Layout("Sparkasse", "auftragskonto, buchungstag, verwendungszweck", day_first=True, currency="EUR"),
)
_MAPPED_ROLES = ("date", "amount", "paid_in", "paid_out", "currency", "reference", "payer")


@dataclass(frozen=True, slots=True)
class Plan:
    layout: Layout
    columns: Mapping[str, list[int]]

    def column(self, role: str) -> int | None:
        found = self.columns[role]
        return found[0] if found else None

    @property
    def money_columns(self) -> list[int]:
        return [column for role in ("amount", "paid_in", "paid_out") for column in self.columns[role][:1]]


def plan_for(table: Table, mapped: Columns | None) -> Plan:
    names = [folded(heading) for heading in table.header]
    layout = next((each for each in _LAYOUTS if set(phrases(each.telltales)) <= set(names)), Layout("Spreadsheet"))
    found = {
        role: [column for column in columns if names[column] != layout.ignored]
        for role, columns in HEADINGS.columns(table.header).items()
    }
    _drop_false_friends(table, found)
    if mapped:
        return Plan(Layout("Your columns"), _with_mapping(table, found, mapped))
    if found["amount"]:
        found["paid_in"] = found["paid_out"] = []
    _check_found(table, found)
    if layout.fee_apart is None and found["amount"] and names[found["amount"][0]] == "gross":
        layout = Layout(layout.name, fee_apart=True)
    return Plan(layout, found)


def _drop_false_friends(table: Table, found: dict[str, list[int]]) -> None:
    """“State” may be part of an address, and “Valuta” is a currency in Italian but a date in German."""
    found["status"] = [
        column
        for column in found["status"]
        if folded(table.header[column]) == "status"
        or any(folded(text) in SETTLED | UNSETTLED for text in {row.text(column) for row in table.rows})
    ]
    found["currency"] = [
        column
        for column in found["currency"]
        if folded(table.header[column]) != "valuta" or any(is_currency_mark(row.text(column)) for row in table.rows)
    ]


def _check_found(table: Table, found: dict[str, list[int]]) -> None:
    has_money = found["amount"] or (found["paid_in"] and found["paid_out"])
    if lacking := [name for name, there in (("date", found["date"]), ("amount", has_money)) if not there]:
        seen = ", ".join(map(quoted, table.header[:12]))
        raise table.columns_unknown(f"No column is recognised as the {' or the '.join(lacking)}. The file has {seen}.")
    for role in ("amount", "paid_in", "paid_out"):
        rivals = [table.header[column] for column in found[role][:2]]
        if len(rivals) == 2 and HEADINGS.are_twins(*rivals):
            raise table.columns_unknown(f"Both {quoted(rivals[0])} and {quoted(rivals[1])} could be the amount.")


def _with_mapping(table: Table, found: dict[str, list[int]], mapped: Columns) -> dict[str, list[int]]:
    """Columns that the mapping has no place for, such as the status, are still found by name."""
    chosen = {role: column for role, column in asdict(mapped).items() if role in _MAPPED_ROLES and column is not None}
    if not all(0 <= column < len(table.header) for column in chosen.values()):
        raise table.columns_unknown(f"The chosen columns do not fit this file, which has {len(table.header)}.")
    if ("amount" in chosen) == ("paid_in" in chosen or "paid_out" in chosen):
        raise table.columns_unknown("Choose either one amount column, or the columns for money in and money out.")
    exclusive = [column for role, column in chosen.items() if role not in ("reference", "payer")]
    if len(set(exclusive)) < len(exclusive):
        raise table.columns_unknown("The date, the amounts and the currency each need a column of their own.")
    by_name = {role: [each for each in columns if each not in chosen.values()] for role, columns in found.items()}
    cleared: dict[str, list[int]] = {role: [] for role in (*_MAPPED_ROLES, "party", "payee") if role != "currency"}
    return by_name | cleared | {role: [column] for role, column in chosen.items()}
