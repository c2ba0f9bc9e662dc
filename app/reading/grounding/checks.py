"""Checks on the finished figures: stated totals must agree, and the result must be billable."""

from fractions import Fraction

from app.domain.bill import Bill
from app.domain.money import minor_per_major, to_major
from app.domain.quantity import Unit
from app.domain.totals import Totals, calculate
from app.reading.grounding.inquiry import Inquiry, written
from app.reading.lexing.terms import Kind, Term
from app.reading.proposal import Choice
from app.reading.roles import LineReading, Pricing, Reading


def ask_about_doubts(reading: Reading, inquiry: Inquiry) -> None:
    for doubt in reading.doubts:
        question = doubt.question.replace("{}", inquiry.quote(doubt.span))
        inquiry.choose("doubt", question, doubt.span, [Choice("It changes nothing", "nothing")])


def check_stated_figures(bill: Bill, reading: Reading, lines: list[LineReading], inquiry: Inquiry) -> None:
    totals = calculate(bill)
    for said, line in zip(lines, totals.lines, strict=True):
        if said.stated_amount:
            subject = f"“{line.line.description}” comes"
            _compare(bill, said.stated_amount, {line.amount, -line.amount}, line.amount, subject, inquiry)
    for tax in reading.taxes:
        if tax.stated_amount:
            _compare(
                bill, tax.stated_amount, {each.amount for each in totals.taxes}, totals.tax, "the tax comes", inquiry
            )
    for stated in reading.stated_totals:
        if stated.kind is Kind.MONEY or (stated.kind is Kind.NUMBER and not _counts(bill, stated)):
            due = totals.total - bill.deposit
            is_balance = abs(stated.value * minor_per_major(bill.currency) - due) < bill.deposit / 2
            amount, subject = (due, "the balance comes") if is_balance else (totals.total, "the lines come")
            _compare(bill, stated, _sums(bill, totals), amount, subject, inquiry)
        elif stated.kind is not Kind.PERCENT:
            _compare_quantity(bill, stated, inquiry)


def _sums(bill: Bill, totals: Totals) -> set[int]:
    """Every sum that a person might state: the total before or after each step."""
    steps = {totals.subtotal - totals.discount, totals.net, totals.total, totals.total - bill.deposit}
    before_fees = sum(line.amount for line in totals.lines if line.line.fee_percent is None)
    return {totals.subtotal, before_fees, *steps}


def _counts(bill: Bill, stated: Term) -> bool:
    """Whether a bare number is nearer the sum of the quantities than that of the money."""
    counted = sum(line.quantity for line in bill.lines if line.unit is not Unit.FLAT)
    return bool(counted) and stated.value < 2 * counted


def _compare_quantity(bill: Bill, stated: Term, inquiry: Inquiry) -> None:
    counted = [line for line in bill.lines if line.unit is not Unit.FLAT]
    alike = [line for line in counted if line.unit is stated.unit] or counted
    worked = sum((line.quantity for line in alike), Fraction(0))
    sums = {
        worked,
        sum(line.quantity for line in alike if line.rate),
        sum(line.quantity for line in alike if line.unit is Unit.HOURS),
    }
    if alike and stated.value not in sums:
        shown = f"{written(worked)} {stated.unit or ''}".strip()
        question = f"You wrote {inquiry.quote(stated.span)}, but the lines come to {shown}. Which is right?"
        inquiry.choose("total", question, stated.span, [Choice(f"{shown} is right", written(worked))])


def _compare(bill: Bill, stated: Term, agreeing: set[int], amount: int, subject: str, inquiry: Inquiry) -> None:
    if stated.value * minor_per_major(bill.currency) not in agreeing:
        worked = f"{to_major(amount, bill.currency):,} {bill.currency}"
        question = f"You wrote {inquiry.quote(stated.span)}, but {subject} to {worked}. Which is right?"
        inquiry.choose("total", question, stated.span, [Choice(f"{worked} is right", f"{amount}")])


def doubt_sums_of_others(lines: list[LineReading], amounts: list[int]) -> list[LineReading]:
    """Lump sums that equal all the other lines together, and so may be their total."""
    whole = sum(amounts)
    several = sum(map(bool, amounts)) > 2
    return [
        line
        for line, amount in zip(lines, amounts, strict=True)
        if amount and amount * 2 == whole and line.pricing is Pricing.LUMP and (several or not line.description.text)
    ]


def check_billable(bill: Bill, inquiry: Inquiry) -> None:
    total = calculate(bill).total
    shown = f"{to_major(total, bill.currency):,} {bill.currency}"
    if not bill.lines:
        inquiry.choose("nothing", "What should be billed, and at what price?", None)
    elif total <= 0:
        inquiry.choose(
            "zero", f"The total comes to {shown}, and an invoice must be above zero. What should change?", None
        )
    elif bill.deposit > total:
        inquiry.choose("overpaid", f"The deposit is more than the total of {shown}. Which figure is wrong?", None)
