"""SWIFT MT940."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date

from app.importers.bank.narrative import read_narrative
from app.importers.bank.statement import BankStatement, Transaction
from app.importers.bank.tally import Tally, joined, plain_amount
from app.importers.errors import UnreadableValue, quoted
from app.importers.limits import check_rows
from app.importers.tables.currencies import currency_named
from app.importers.tables.dates import date_of

_TAG = re.compile(r"\s*:(2[0158]C?|25P|34F|13D|6[0245][FM]?|61|86|90[CD]|NS):(.*)")
_END = re.compile(r"-(?:XXX|\}.*)?[\s\x03]*")
_BALANCE = re.compile(r"([CD])\d{6}([A-Z]{3})([\d,.]+)", re.IGNORECASE)
_ENTRY = re.compile(
    r"(?P<value>\d{6})(?P<booked>\d{4}| {4})?(?P<mark>[RE]?[CD])[A-Z]?(?P<amount>[\d,.]+)[NFS].{3}(?P<rest>.*)",
    re.IGNORECASE,
)


@dataclass
class _Field:
    tag: str
    line: int
    lines: list[str]
    narrative: list[str] = field(default_factory=list)


def read_mt940(text: str, currency: str) -> BankStatement:
    check_rows(text.count(":61:"), text.count("\n") + text.count("@@"))
    tally = Tally("MT940")
    for number, fields in enumerate(_statements(text), start=1):
        _read_one(fields, f"Statement {number}", currency, tally)
    return tally.statement()


def _fields(text: str) -> Iterator[_Field]:
    current = None
    # Some German banks end lines with @@.
    for number, line in enumerate(text.split("\n" if "@@:" not in text else "@@"), start=1):
        if tagged := _TAG.match(line):
            yield (current := _Field(tagged[1], number, [tagged[2]]))
        elif _END.fullmatch(line):
            current = None
        elif current and line.strip():
            current.lines.append(line)


def _statements(text: str) -> list[list[_Field]]:
    statements: list[list[_Field]] = [[]]
    for each in list(_fields(text)):
        fields = statements[-1]
        if each.tag == "20" and fields:
            statements.append([each])
        elif each.tag == "86" and fields and fields[-1].tag == "61":
            fields[-1].narrative += each.lines
        elif each.tag != "NS":
            fields.append(each)
    return statements


def _read_one(fields: list[_Field], name: str, fallback: str, tally: Tally) -> None:
    since = len(tally.transactions)
    account = next((each.lines[0].strip() for each in fields if each.tag.startswith("25")), "")
    openings, closings = ([each for each in fields if each.tag.startswith(tag)] for tag in ("60", "62"))
    named = next((found[2] for each in openings + closings if (found := _BALANCE.match(each.lines[0].strip()))), "")
    for each in fields:
        if each.tag == "61":
            with tally.reading(f"line {each.line}"):
                currency = currency_named(named, fallback) if named else tally.assume_currency(fallback)
                _add(each, currency, account, tally)
    if not (openings and closings):
        tally.warnings.append(f"{name} lacks its opening or closing balance. The file may be cut short.")
        return
    try:
        tally.check_balances(name, _balance(openings[0]), _balance(closings[-1]), since)
    except UnreadableValue as cause:
        tally.warnings.append(f"{name} was not checked against its balances. {cause}")


def _balance(written: _Field) -> tuple[int, str]:
    if not (found := _BALANCE.fullmatch(written.lines[0].strip())):
        raise UnreadableValue(f"{quoted(written.lines[0])} is not a balance.")
    currency = currency_named(found[2], "")
    return plain_amount(found[3], currency) * (-1 if found[1] in "Dd" else 1), currency


def _add(written: _Field, currency: str, account: str, tally: Tally) -> None:
    if not (entry := _ENTRY.match(written.lines[0].lstrip())):
        raise UnreadableValue(
            f"{quoted(written.lines[0])} is not a date, a debit or credit mark, an amount and a type."
        )
    mark = entry["mark"].upper()
    if mark.startswith("E"):  # Expected, not yet booked.
        tally.pending += 1
        return
    own_reference, _, bank_id = entry["rest"].partition("//")
    narrative, payer = read_narrative(written.narrative)
    transaction = Transaction(
        booked_on=_booking_day(entry["value"], (entry["booked"] or "").strip()),
        amount=plain_amount(entry["amount"], currency) * (1 if mark in ("C", "RD") else -1),
        currency=currency,
        reference=narrative or joined((own_reference, *written.lines[1:])),
        payer=payer,
        bank_id=joined([bank_id]),
        bank_account=account,
        place=f"line {written.line}",
        reversal=mark.startswith("R"),
    )
    tally.transactions.append(transaction)


def _booking_day(value: str, booked: str) -> date:
    year, month = int(value[:2]), int(value[2:4])
    if not booked:
        return date_of(year, month, int(value[4:]), value)
    # The booking date has no year, and may lie across New Year from the value date.
    months_later = int(booked[:2]) - month
    year = date_of(year, month, 1, value).year + (months_later < -6) - (months_later > 6)
    return date_of(year, int(booked[:2]), int(booked[2:]), booked)
