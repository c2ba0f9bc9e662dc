"""Taxes, the discount and the deposit."""

from dataclasses import replace
from fractions import Fraction

from app.domain.bill import Bill, Discount, Line, Tax
from app.domain.money import to_minor
from app.domain.totals import calculate
from app.reading.grounding.inquiry import Blank, Inquiry
from app.reading.grounding.lines import exact_decimal
from app.reading.lexing.terms import Kind, Term
from app.reading.proposal import Choice, Span
from app.reading.roles import LineReading, Reading, TaxReading

_NO_TAX = Choice("No tax", "none")


def apply_taxes(
    bill: Bill, reading: Reading, lines: dict[LineReading, Line], inquiry: Inquiry
) -> tuple[Bill, dict[Tax, Span | None]]:
    """`bill` comes with the account's default taxes. They stay unless the text speaks of tax."""
    if not reading.taxes:
        return replace(
            bill,
            taxes=() if reading.tax_exempt else bill.taxes,
            tax_inclusive=reading.tax_inclusive and bool(bill.taxes),
        ), {}
    scopes: dict[Tax, set[LineReading]] = {}
    sources: dict[Tax, Span | None] = {}
    for said in reading.taxes:
        for tax in _rates(said, bill.taxes, inquiry):
            scopes.setdefault(tax, set()).update(_scope(said, lines, inquiry))
            sources[tax] = said.percent.span if said.percent else said.name.span
    general = tuple(tax for tax, scope in scopes.items() if scope >= lines.keys())
    taxed = []
    for said_line, line in lines.items():
        own = tuple(tax for tax, scope in scopes.items() if said_line in scope)
        taxed.append(line if own == general else replace(line, taxes=own))
    return replace(bill, lines=tuple(taxed), taxes=general, tax_inclusive=reading.tax_inclusive), sources


def _rates(said: TaxReading, defaults: tuple[Tax, ...], inquiry: Inquiry) -> tuple[Tax, ...]:
    name = said.name.text[:40]
    if said.percent:
        percent = inquiry.value_of(said.percent, "tax rate")
        return () if percent is None else (Tax(name, exact_decimal(percent)),)
    if defaults:
        return tuple(tax for tax in defaults if tax.name.casefold() == name.casefold()) or defaults
    label = name if name.isupper() else name.lower()
    answer = inquiry.ask(
        "tax", f"What is the {label} rate?", said.name.span, [_NO_TAX], Blank("Rate in %", Kind.PERCENT)
    )
    return (Tax(name, exact_decimal(answer.value)),) if isinstance(answer, Term) else ()


def _scope(said: TaxReading, lines: dict[LineReading, Line], inquiry: Inquiry) -> list[LineReading]:
    if said.scope_unclear is None or len(lines) < 2:
        return list(lines) if said.only is None else said.only
    choices = [Choice("All lines", "all")]
    choices += [Choice(f"Only {line.description}", str(index)) for index, line in enumerate(lines.values())][:6]
    choices += [
        Choice(f"All but {line.description}", f"-{index}")
        for index, line in enumerate(lines.values())
        if len(lines) > 2
    ][:4]
    answer = inquiry.choose("taxed", f"Which lines does the {said.name.text} apply to?", said.scope_unclear, choices)
    if answer in (None, "all"):
        return list(lines)
    chosen = list(lines)[abs(int(answer or 0))]
    return [line for line in lines if line is not chosen] if (answer or "").startswith("-") else [chosen]


def apply_discount(bill: Bill, said: list[Term], inquiry: Inquiry) -> Bill:
    figures = _distinct(said)
    if len(figures) > 1 and any(figure.kind is Kind.PERCENT for figure in figures):
        choices = [Choice(f"Only {inquiry.quote(figure.span)}", str(index)) for index, figure in enumerate(figures)]
        answer = inquiry.choose(
            "discount", "An invoice takes one discount. Which should it be?", figures[-1].span, choices
        )
        figures = [figures[int(answer)]] if answer else []
    values = [value for figure in figures if (value := inquiry.value_of(figure, "discount")) is not None]
    if not values:
        return bill
    if figures[0].kind is Kind.PERCENT:
        return replace(bill, discount=Discount(percent=exact_decimal(values[0])))
    return replace(bill, discount=Discount(amount=to_minor(exact_decimal(sum(values, Fraction(0))), bill.currency)))


def apply_deposit(bill: Bill, said: list[Term], inquiry: Inquiry, *, checked: bool) -> Bill:
    """`checked` says that the text states a balance, which will show whether a repeated sum was paid twice."""
    sums = [figure for figure in said if figure.kind is not Kind.PERCENT] or said
    if len(sums) > 1 and len(_distinct(sums)) == 1 and not checked:
        question = f"{inquiry.quote(sums[0].span)} is named as paid more than once. Is that one payment?"
        if (
            inquiry.choose(
                "deposits", question, sums[-1].span, [Choice("One payment", "one"), Choice("Separate payments", "each")]
            )
            != "each"
        ):
            sums = sums[:1]
    deposit = 0
    for figure in sums:
        value = inquiry.value_of(figure, "deposit") or Fraction(0)
        if figure.kind is Kind.PERCENT:
            deposit += bill.rounding.apply(max(calculate(bill).total, 0) * value / 100)
        else:
            deposit += to_minor(exact_decimal(value), bill.currency)
    return replace(bill, deposit=deposit)


def _distinct(figures: list[Term]) -> list[Term]:
    return list({(figure.kind is Kind.PERCENT, figure.value): figure for figure in figures}.values())
