"""Judges a reader's result against a labelled case. docs/language-model.md gives the format and the outcomes."""

import unicodedata
from datetime import date
from decimal import Decimal
from enum import StrEnum
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import BaseModel, Field, ValidationError

from app.domain.errors import Refusal

PRACTICE = Path(__file__).with_name("cases") / "practice.jsonl"

Json = dict[str, Any]
# A label gives 50 minutes as 0.83.
_QUANTITY_TOLERANCE = Decimal("0.005")


class BadCases(Refusal):
    pass


class ExpectedLine(BaseModel):
    quantity: Decimal
    rate: Decimal
    amount: Decimal
    word: str | None = None


class ExpectedInvoice(BaseModel):
    client: str | None
    currency: str
    due: date
    total: Decimal
    balance: Decimal
    lines: list[ExpectedLine]


class ExpectedQuestion(BaseModel):
    ask: str


class Case(BaseModel):
    id: str | int
    tags: list[str] = Field(default_factory=list)
    today: date
    text: str
    expect: ExpectedInvoice | ExpectedQuestion


class Outcome(StrEnum):
    RIGHT = "right"
    ASKED = "asked"
    MISREAD_DETAIL = "misread detail"
    MISREAD_MONEY = "misread money"


class Verdict(NamedTuple):
    outcome: Outcome
    why: str = ""


def load_cases(path: Path) -> list[Case]:
    try:
        rows = path.read_text("utf-8-sig").split("\n")
    except OSError as error:
        raise BadCases(f"{path} cannot be read: {error.strerror}.") from None
    except UnicodeDecodeError:
        raise BadCases(f"{path} is not UTF-8. Save it as UTF-8.") from None
    cases = [_case(row, f"{path}, line {number}") for number, row in enumerate(rows, 1) if row.strip()]
    if not cases:
        raise BadCases(f"{path} holds no cases.")
    return cases


def _case(row: str, where: str) -> Case:
    try:
        return Case.model_validate_json(row)
    except ValidationError as error:
        first = error.errors()[0]
        field = ".".join(str(part) for part in first["loc"] if part != ExpectedInvoice.__name__)
        raise BadCases(f"{where}: {field}{': ' if field else ''}{first['msg']}.") from None


def judge(case: Case, questions: list[str], invoice: Json | None) -> Verdict:
    """`invoice` is as `invoiceforge parse` prints it."""
    expected = case.expect
    if isinstance(expected, ExpectedQuestion):
        return Verdict(Outcome.RIGHT) if questions else Verdict(Outcome.MISREAD_MONEY, f"should ask: {expected.ask}")
    if questions:
        return Verdict(Outcome.ASKED, questions[0])
    if invoice is None:
        return Verdict(Outcome.MISREAD_MONEY, "no invoice and no question")
    money = {
        "currency": invoice["currency"] == expected.currency,
        "total": Decimal(invoice["total"]) == expected.total,
        "balance": Decimal(invoice["balance"]) == expected.balance,
        "line amounts": sorted(Decimal(line["amount"]) for line in invoice["lines"])
        == sorted(line.amount for line in expected.lines),
    }
    details = {
        "quantity, rate or description": _pair_off(expected.lines, invoice["lines"]),
        "client": _letters(invoice["client"]) == _letters(expected.client),
        "due": invoice["due"] == expected.due.isoformat(),
    }
    for outcome, checks in ((Outcome.MISREAD_MONEY, money), (Outcome.MISREAD_DETAIL, details)):
        if wrong := [name for name, agrees in checks.items() if not agrees]:
            return Verdict(outcome, ", ".join(wrong))
    return Verdict(Outcome.RIGHT)


def _pair_off(expected: list[ExpectedLine], lines: list[Json]) -> bool:
    """Whether each label can have a line of its own. One that finds its lines taken moves their labels on."""
    fitting = [[index for index, line in enumerate(lines) if _fits(label, line)] for label in expected]
    holders: dict[int, int] = {}

    def seat(label: int, tried: set[int]) -> bool:
        for index in fitting[label]:
            if index not in tried:
                tried.add(index)
                if index not in holders or seat(holders[index], tried):
                    holders[index] = label
                    return True
        return False

    return all(seat(label, set()) for label in range(len(expected)))


def _fits(label: ExpectedLine, line: Json) -> bool:
    return (
        abs(Decimal(line["quantity"]) - label.quantity) < _QUANTITY_TOLERANCE
        and (Decimal(line["rate"]), Decimal(line["amount"])) == (label.rate, label.amount)
        and _letters(label.word) in _letters(line["description"])
    )


def _letters(text: str | None) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text or "").casefold()))
