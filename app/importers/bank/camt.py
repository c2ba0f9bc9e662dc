"""ISO 20022 CAMT.053, in any version. Its reports (052) and notifications (054) have the same entries."""

import re
from contextlib import suppress
from dataclasses import replace
from io import StringIO
from xml.etree.ElementTree import Element, ParseError

from defusedxml.ElementTree import iterparse

from app.importers.bank.statement import BankStatement, Transaction
from app.importers.bank.tally import Tally, joined, plain_amount
from app.importers.errors import UnreadableFile, UnreadableValue, quoted
from app.importers.limits import MAX_DEPTH, check_rows
from app.importers.tables.currencies import currency_named
from app.importers.tables.dates import date_of
from app.importers.text import tidy

_SIGNS = {"CRDT": 1, "DBIT": -1}
_DAY = re.compile(r"(\d{4})-(\d\d)-(\d\d)")
_REMITTANCE = ("RmtInf/Ustrd", "RmtInf/Strd/CdtrRefInf/Ref", "RmtInf/Strd/RfrdDocInf/Nb", "RmtInf/Strd/AddtlRmtInf")


def read_camt(text: str, currency: str) -> BankStatement:
    check_rows(max(text.count("Ntry>"), text.count("TxDtls>")) // 2, text.count("<"))
    statements = [each for each in _parse(text).iter() if each.tag in ("Stmt", "Rpt", "Ntfctn")]
    if not statements:
        raise UnreadableFile("This XML or HTML file is neither a CAMT.053 nor an OFX statement.")
    tally = Tally("CAMT.053")
    for number, statement in enumerate(statements, start=1):
        _read_one(statement, number, _text(statement, "Acct/Ccy") or currency, tally)
    return tally.statement()


def _parse(text: str) -> Element:
    """The tree without namespaces, which differ by version."""
    depth = 0
    try:
        for event, element in iterparse(StringIO(text), events=("start", "end"), forbid_dtd=True):
            depth += 1 if event == "start" else -1
            if depth > MAX_DEPTH:
                raise UnreadableFile(f"This XML is nested more than {MAX_DEPTH} deep, which no bank statement is.")
            element.tag = element.tag.rpartition("}")[2]
    except ParseError as error:
        raise UnreadableFile(f"The XML is broken or cut short at line {error.position[0]}. Export it again.") from error
    root: Element = element
    return root


def _read_one(statement: Element, number: int, currency: str, tally: Tally) -> None:
    since = len(tally.transactions)
    account = _text(statement, "Acct/Id/IBAN", "Acct/Id/Othr/Id")
    for position, entry in enumerate(statement.findall("Ntry"), start=1):
        with tally.reading(place := f"statement {number}, entry {position}"):
            status = _text(entry, "Sts/Cd", "Sts/Prtry", "Sts").upper()
            if status in ("PDNG", "INFO", "FUTR"):
                tally.pending += 1
            elif status in ("BOOK", ""):
                tally.transactions += _split(entry, _whole(entry, currency, account, place), tally)
            else:
                raise UnreadableValue(f"The status {quoted(status)} does not say whether it has settled.")
    balances = {_text(each, "Tp/CdOrPrtry/Cd"): each for each in statement.findall("Bal")}
    opening, closing = balances.get("OPBD", balances.get("PRCD")), balances.get("CLBD")
    if opening is not None and closing is not None:
        try:
            tally.check_balances(f"Statement {number}", _money(opening, currency), _money(closing, currency), since)
        except UnreadableValue as cause:
            tally.warnings.append(f"The balances of statement {number} were not checked. {cause}")


def _whole(entry: Element, fallback: str, account: str, place: str) -> Transaction:
    written = _text(entry, "BookgDt/Dt", "BookgDt/DtTm", "ValDt/Dt", "ValDt/DtTm")
    if not (day := _DAY.match(written)):
        raise UnreadableValue(f"{quoted(written)} is not a date." if written else "The date is missing.")
    # A reversal's indicator is already the direction in which the money moved.
    amount, currency = _money(entry, fallback)
    return Transaction(
        booked_on=date_of(int(day[1]), int(day[2]), int(day[3]), written),
        amount=amount,
        currency=currency,
        reference=_text(entry, "AddtlNtryInf"),
        bank_id=joined([_text(entry, "AcctSvcrRef")]),
        bank_account=account,
        place=place,
        reversal=_text(entry, "RvslInd").lower() in ("true", "1"),
    )


def _split(entry: Element, whole: Transaction, tally: Tally) -> list[Transaction]:
    """A batch gives its payments, provided that they make up the amount that was booked."""
    details = entry.findall("NtryDtls/TxDtls")
    if len(details) < 2:
        return [_described(whole, details[0]) if details else whole]
    with suppress(UnreadableValue):
        parts = [_money(detail, whole.currency, _text(entry, "CdtDbtInd")) for detail in details]
        if {currency for _, currency in parts} == {whole.currency} and sum(each for each, _ in parts) == whole.amount:
            return [
                _described(_part(whole, number, amount), detail)
                for number, (detail, (amount, _)) in enumerate(zip(details, parts, strict=True), start=1)
            ]
    tally.warnings.append(f"The payments of the batch in {whole.place} do not make up its amount, so it is one row.")
    return [replace(whole, reference=joined(_described(whole, detail).reference for detail in details))]


def _part(whole: Transaction, number: int, amount: int) -> Transaction:
    bank_id = f"{whole.bank_id}/{number}" if whole.bank_id else ""
    return replace(whole, amount=amount, bank_id=bank_id, place=f"{whole.place}, payment {number}")


def _described(row: Transaction, detail: Element) -> Transaction:
    # A reversal keeps the parties of the entry that it takes back.
    party = "Dbtr" if (row.amount >= 0) != row.reversal else "Cdtr"
    remittance = joined(each.text or "" for path in _REMITTANCE for each in detail.iterfind(path))
    others = (_text(detail, "Refs/EndToEndId"), _text(detail, "AddtlTxInf"), row.reference)
    return replace(
        row,
        reference=remittance or joined(others),
        payer=_text(
            detail, *(f"RltdPties/{role}{name}" for role in (party, f"Ultmt{party}") for name in ("/Nm", "/Pty/Nm"))
        ),
        bank_id=row.bank_id or joined([_text(detail, "Refs/AcctSvcrRef")]),
    )


def _money(parent: Element, fallback: str, direction: str = "") -> tuple[int, str]:
    amount = next((each for path in ("Amt", "AmtDtls/TxAmt/Amt") for each in parent.iterfind(path)), None)
    if amount is None:
        raise UnreadableValue("The amount is missing.")
    sign = _SIGNS.get((_text(parent, "CdtDbtInd") or direction).upper())
    currency = currency_named(amount.get("Ccy", fallback).strip(), fallback)
    size = plain_amount((amount.text or "").strip(), currency)
    if sign is None or (size < 0 < sign):
        raise UnreadableValue("It does not say clearly whether it is a credit or a debit.")
    return sign * abs(size), currency


def _text(parent: Element, *paths: str) -> str:
    return next((text for path in paths if (text := tidy(parent.findtext(path) or ""))), "")
