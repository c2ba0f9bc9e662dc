"""Checks that a line's figures fit together. Where they do not, the user is asked."""

from app.domain.quantity import Unit
from app.reading.builtin.hesitation import doubt_figure
from app.reading.builtin.passage import Passage, Tagged, says
from app.reading.lexing.rates import EACH, TIME_UNITS, thing
from app.reading.lexing.terms import Form, Kind, Term
from app.reading.roles import LineReading, Pricing
from app.reading.tagger.labels import Label
from app.reading.vocabulary import words


def check_units(passage: Passage) -> None:
    """A rate by the hour needs hours. With days or sessions instead, the number of hours is still to be given."""
    for line, anchor in passage.anchors.items():
        if line.pricing is Pricing.RATE and line.price and line.factors:
            per = line.price.per
            line.factors = sorted(line.factors, key=lambda factor: factor.unit != per)
            if not _agree(per, line.factors, passage.at(anchor.index + 1)):
                line.factors, line.breaks = [], []


def _agree(per: str, factors: list[Term], counted: Term) -> bool:
    base = factors[0]
    if base.kind is Kind.TIME:
        return False
    if per in TIME_UNITS and base.unit:
        return base.unit == per.replace("minutes", "hours")
    if per in TIME_UNITS:
        return per != "hours" or thing(counted.word) not in words("figures", "counted")
    # "3 hours at $40 each" is by the hour. With "each" beside a count of lessons, their length plays no part.
    multiplied = factors[1:] if per == EACH else factors
    return per in ("", "person") or not any(factor.unit is Unit.HOURS for factor in multiplied)


def check_repeats(passage: Passage) -> None:
    """Eight hours a day needs its days, and three 2-hour lessons need their three."""
    for line, anchor in passage.anchors.items():
        if line.pricing is Pricing.RATE and line.factors:
            if _lacks_its_period(line):
                passage.doubt([anchor], "repeats")
            if _is_counted_by(count := passage.terms[anchor.index - 1], anchor):
                doubt_figure(passage, count)


def _lacks_its_period(line: LineReading) -> bool:
    periods = {factor.unit for factor in line.factors}
    pers = [factor.per for factor in line.factors if factor.per]
    return bool(pers) and (
        len(line.factors) == 1 or any(per in ("weeks", "months") and per not in periods for per in pers)
    )


def _is_counted_by(count: Tagged, length: Tagged) -> bool:
    return (
        Form.ATTRIBUTIVE in length.term.forms
        and count.label is Label.NONE
        and count.term.is_whole
        and count.term.value > 1
    )


def settle_spoken_sum(passage: Passage) -> None:
    """Spoken, "four fifty" could be 4.50 for parking, but not as the only price on an invoice."""
    lines = passage.reading.lines
    price = lines[0].price if len(lines) == 1 and lines[0].pricing is Pricing.LUMP else None
    if price and price.other and Form.SPELLED in price.forms and price.other < 10:
        price.other = None


def check_lump_sums(passage: Passage) -> None:
    """A price after "15 meals @", or one that says "an hour", is no lump sum."""
    for line, anchor in passage.anchors.items():
        if line.pricing is Pricing.LUMP and line.price and not line.factors and anchor not in passage.answered:
            lead = passage.around(anchor, 3, 0)[:-1]
            after_count = says(lead[-1:], "times") and any(
                each.term.is_figure and each.term.value > 1 and each.label is Label.NONE for each in lead
            )
            if after_count or line.price.per in ("hours", EACH):
                line.pricing = Pricing.RATE
