"""Checks on the finished figures: stated totals must agree, and the result must be billable."""

from fractions import Fraction

from app.domain.bill import Bill
from app.domain.money import minor_per_major, to_major
from app.domain.totals import Totals, calculate
from app.reading.grounding.inquiry import Inquiry, written
from app.reading.lexing.terms import Kind, Term
from app.reading.proposal import Choice
from app.reading.roles import LineReading, Pricing, Reading

_UNDERSTOOD = {
    "": "How does “{}” change the amount? Please spell it out in the text.",
    "amount": "How much is the {}? Please add it to the text.",
    "correction": "Which figure does “{}” correct? Please change that figure in the text.",
    "paid": "Was {} paid towards this invoice? If so, call it a deposit in the text.",
}


def ask_about_doubts(reading: Reading, inquiry: Inquiry) -> None:
    for doubt in reading.doubts:
        question = _UNDERSTOOD.get(doubt.why, "{1}").format(inquiry.quote(doubt.span), doubt.why)
        inquiry.choose("doubt", question, doubt.span, [Choice("It changes nothing", "nothing")])


def check_stated_figures(bill: Bill, reading: Reading, lines: list[LineReading], inquiry: Inquiry) -> None:
    totals = calculate(bill)
    for said, line in zip(lines, totals.lines, strict=True):
        if said.stated_amount:
            _compare(
                bill,
                said.stated_amount,
                {line.amount, -line.amount},
                line.amount,
                f"“{line.line.description}” comes",
                inquiry,
            )
    for tax in reading.taxes:
        if tax.stated_amount:
            _compare(
                bill, tax.stated_amount, {each.amount for each in totals.taxes}, totals.tax, "the tax comes", inquiry
            )
    for stated in reading.stated_totals:
        if stated.kind is Kind.DURATION:
            _compare_time(bill, stated, inquiry)
        else:
            _compare(bill, stated, _sums(bill, totals), totals.total, "the lines come", inquiry)


def _sums(bill: Bill, totals: Totals) -> set[int]:
    """Every sum that a person might call the total."""
    before_fees = sum(line.amount for line in totals.lines if line.line.fee_percent is None)
    return {
        totals.subtotal,
        totals.subtotal - totals.discount,
        totals.net,
        totals.total,
        totals.total - bill.deposit,
        before_fees,
    }


def _compare(bill: Bill, stated: Term, agreeing: set[int], amount: int, subject: str, inquiry: Inquiry) -> None:
    if stated.value * minor_per_major(bill.currency) not in agreeing:
        worked = f"{to_major(amount, bill.currency):,} {bill.currency}"
        question = f"You wrote {inquiry.quote(stated.span)}, but {subject} to {worked}. Which is right?"
        inquiry.choose("total", question, stated.span, [Choice(f"{worked} is right", f"{amount}")])


def _compare_time(bill: Bill, stated: Term, inquiry: Inquiry) -> None:
    timed = [line for line in bill.lines if line.unit is stated.unit]
    worked = sum((line.quantity for line in timed), Fraction(0))
    if stated.value not in (worked, sum(line.quantity for line in timed if line.rate)):
        question = f"You wrote {inquiry.quote(stated.span)}, but the lines come to {written(worked)} {stated.unit}. Which is right?"
        inquiry.choose(
            "total", question, stated.span, [Choice(f"{written(worked)} {stated.unit} is right", written(worked))]
        )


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
