"""OFX and QFX. Banks mix the SGML and XML forms, so one tag scanner reads both."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from app.importers.bank.statement import BankStatement, Transaction
from app.importers.bank.tally import Tally, joined, plain_amount
from app.importers.errors import UnreadableFile, UnreadableValue, quoted
from app.importers.limits import check_rows
from app.importers.tables.currencies import currency_named
from app.importers.tables.dates import date_of
from app.importers.text import tidy

_LITERAL = re.compile(r"<!\[CDATA\[(.*?)(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)", re.DOTALL)
_TAG = re.compile(r"<(/?[A-Za-z][\w.]{0,40})\s{0,9}/?>([^<]*(?:<(?![/A-Za-z])[^<]*){0,9})")
_ENTITY = re.compile(r"&#?\w{1,8};")
_DAY = re.compile(r"(\d{4})-?(\d\d)-?(\d\d)")
_STATEMENTS = ("STMTRS", "CCSTMTRS", "INVSTMTRS")


@dataclass
class _Entry:
    statement: dict[str, str]
    values: dict[str, str] = field(default_factory=dict)
    closed: bool = False


def read_ofx(text: str, currency: str) -> BankStatement:
    check_rows(text.count("<STMTTRN>"), text.count("<"))
    tags = list(_tags(text))
    if not any(tag in _STATEMENTS for tag, _ in tags):
        raise UnreadableFile("This OFX file holds no statement.")
    tally = Tally("OFX", pending=sum(tag == "STMTTRNP" for tag, _ in tags))
    entries = list(_entries(tags))
    check_rows(len(entries))
    signed = any(entry.values.get("TRNAMT", "").startswith("-") for entry in entries)
    for number, entry in enumerate(entries, start=1):
        with tally.reading(place := f"transaction {number}"):
            _check(entry, signed)
            tally.transactions.append(_transaction(entry, _currency(entry, currency, tally), place))
    if not any(tag == "/OFX" for tag, _ in tags):
        tally.warnings.append("The file is cut short. Rows may be missing.")
    return tally.statement()


def _tags(text: str) -> Iterator[tuple[str, str]]:
    for tag in _TAG.finditer(_LITERAL.sub(lambda literal: html.escape(literal[1] or ""), text)):
        yield tag[1].upper(), tidy(_ENTITY.sub(lambda entity: html.unescape(entity[0]), tag[2]))


def _entries(tags: list[tuple[str, str]]) -> Iterator[_Entry]:
    statement: dict[str, str] = {}
    entry = None
    for tag, value in tags:
        if tag in _STATEMENTS:
            statement, entry = {}, None
        elif tag in ("STMTTRN", "/STMTTRN", "/BANKTRANLIST"):
            if entry:
                entry.closed = True
            entry = _Entry(statement) if tag == "STMTTRN" else None
            if entry:
                yield entry
        else:
            (entry.values if entry else statement).setdefault(tag, value)


def _check(entry: _Entry, signed: bool) -> None:
    if not entry.closed:
        raise UnreadableValue("The file ends in the middle of this transaction.")
    if corrected := entry.values.get("CORRECTFITID"):
        raise UnreadableValue(f"It corrects the earlier transaction {quoted(corrected)}. Check that one by hand.")
    if (
        not signed
        and entry.values.get("TRNTYPE", "").upper() == "DEBIT"
        and entry.values.get("TRNAMT", "").strip("0.,")
    ):
        raise UnreadableValue("It is marked as a debit, but its amount is positive.")


def _currency(entry: _Entry, fallback: str, tally: Tally) -> str:
    # Under CURRENCY the amount is in that currency; under ORIGCURRENCY it has been converted already.
    own = entry.values.get("CURSYM") if "CURRENCY" in entry.values else None
    named = own or entry.statement.get("CURDEF")
    return currency_named(named, fallback) if named else tally.assume_currency(fallback)


def _transaction(entry: _Entry, currency: str, place: str) -> Transaction:
    values = entry.values
    posted = values.get("DTPOSTED", "")
    if not (day := _DAY.match(posted)):
        raise UnreadableValue(f"{quoted(posted)} is not a date." if posted else "The date is missing.")
    name = values.get("NAME", "")
    return Transaction(
        booked_on=date_of(int(day[1]), int(day[2]), int(day[3]), posted),
        amount=plain_amount(values.get("TRNAMT", ""), currency),
        currency=currency,
        reference=joined((values.get("MEMO", ""), values.get("REFNUM", ""))) or name,
        payer=values.get("EXTDNAME") or name,
        bank_id=values.get("FITID", ""),
        bank_account=entry.statement.get("ACCTID", ""),
        place=place,
    )
