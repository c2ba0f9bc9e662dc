"""Checks that a line's figures fit together. Where they do not, the user is asked."""

import re

from app.domain.quantity import Unit
from app.reading.builtin.hesitation import doubt_figure
from app.reading.builtin.passage import Passage, Tagged, says
from app.reading.lexing.rates import EACH, TIME_UNITS, thing
from app.reading.lexing.terms import Form, Kind, Term, is_noun
from app.reading.roles import Doubt, LineReading, Pricing
from app.reading.tagger.labels import Label
from app.reading.vocabulary import words

_HOW_LONG = "For how long is it “{}”? Please add that to the text."
_HOW_MANY = "For how many is it “{}”? Please add that to the text."
_PER_PERSON_AND_TIME = re.compile(r"(\bper |/)\w+( per |/| an )(hour|hr|h|day)$", re.IGNORECASE)


def check_units(passage: Passage) -> None:
    """A rate by the hour needs hours. With days or sessions instead, the number of hours is still to be given."""
    for line, anchor in passage.anchors.items():
        if line.pricing is Pricing.RATE and line.price and line.factors:
            per = line.price.per
            line.factors = sorted(line.factors, key=lambda factor: factor.unit != per)
            counted = passage.at(anchor.index + 1)
            if not _agree(per, line.factors, counted) or _borrows_a_time_rate(passage, line, counted):
                line.factors, line.breaks = [], []
            elif not per and _is_said_for_the_whole(passage, line.price, anchor):
                line.pricing = Pricing.UNCLEAR


def _borrows_a_time_rate(passage: Passage, line: LineReading, counted: Term) -> bool:
    """In "9 hours at $34 an hour, and her two lectures" the lectures have no hours."""
    if not line.price or line.price.per not in TIME_UNITS or any(factor.unit for factor in line.factors):
        return False
    sharing = [other for other in passage.anchors if other is not line and other.price is line.price]
    return is_noun(counted) and any(factor.unit for other in sharing for factor in other.factors)


def _is_said_for_the_whole(passage: Passage, price: Term, quantity: Tagged) -> bool:
    """£750 for 12 months, with no "at" to make it a rate."""
    before, word, figure = (passage.at(quantity.index - step) for step in (3, 1, 2))
    return figure is price and word.word == "for" and before.word not in ("at", "@")


def _agree(per: str, factors: list[Term], counted: Term) -> bool:
    base = factors[0]
    if base.kind is Kind.TIME:
        return False
    if per in TIME_UNITS and base.unit:
        return base.unit == per.replace("minutes", "hours")
    if per in TIME_UNITS:
        return per != "hours" or thing(counted.word) not in words("figures", "counted")
    if per in ("", "person") or (per == EACH and len(factors) == 1):
        return True
    # A rate for each lesson needs a count of lessons: neither the weeks that they fill, nor their length.
    counts = any(factor.unit in (None, Unit.DAYS) for factor in factors)
    return counts and not any(factor.unit is Unit.HOURS for factor in factors[per == EACH :])


def check_repeats(passage: Passage) -> None:
    """Eight hours a day needs its days, three 2-hour lessons their three, and 14 by 20 feet both sides."""
    for line, anchor in passage.anchors.items():
        if line.pricing is Pricing.RATE and line.factors:
            if _lacks_its_period(line):
                passage.doubt([anchor], _HOW_LONG)
            if line.price and len(line.factors) == 1 and _PER_PERSON_AND_TIME.search(line.price.text):
                passage.reading.doubts.append(Doubt(line.price.span, _HOW_MANY))
            for figure in passage.around(anchor, 6, 6):
                if figure.label is Label.NONE and figure.odds[Label.NONE] < 1 and _multiplies(passage, figure, anchor):
                    doubt_figure(passage, figure, Label.REPEATS)


def _multiplies(passage: Passage, figure: Tagged, quantity: Tagged) -> bool:
    if not figure.term.is_figure or figure.term.kind in (Kind.MONEY, Kind.PERCENT) or figure.term.value == 1:
        return False
    counts_lengths = figure.index == quantity.index - 1 and Form.ATTRIBUTIVE in quantity.term.forms
    other_side = figure.index > quantity.index and passage.at(figure.index - 1).word in ("by", "x")
    return counts_lengths or other_side or figure.term.per in ("days", "weeks", "months")


def _lacks_its_period(line: LineReading) -> bool:
    periods = {factor.unit for factor in line.factors}
    pers = [factor.per for factor in line.factors if factor.per]
    return bool(pers) and (
        len(line.factors) == 1 or any(per in ("weeks", "months") and per not in periods for per in pers)
    )


def settle_spoken_sum(passage: Passage) -> None:
    """Spoken, "four fifty" could be 4.50 for parking, but not as the only price on an invoice."""
    lines = passage.reading.lines
    price = lines[0].price if len(lines) == 1 and lines[0].pricing is Pricing.LUMP else None
    if price and price.other and Form.SPELLED in price.forms and price.other < 10:
        price.other = None


def settle_counts_of_one(passage: Passage) -> None:
    """The tagger often passes over the 1 of "1 @ $145", as it changes nothing."""
    for line, anchor in passage.anchors.items():
        if line.pricing is Pricing.RATE and not line.factors:
            before = [each.term for each in passage.around(anchor, 4, 0)[:-1] if each.term.is_figure]
            line.factors = [term for term in before[-1:] if term.is_whole and term.value == 1]


def check_rates_as_sums(passage: Passage) -> None:
    """A price after "15 meals @", or one that says "an hour", is no lump sum."""
    for line, anchor in passage.anchors.items():
        if line.pricing is not Pricing.LUMP or not line.price or line.factors or anchor in passage.answered:
            continue
        lead = passage.around(anchor, 3, 0)[:-1]
        counts = [each for each in lead if each.term.is_figure and each.term.value > 1 and each.label is Label.NONE]
        if counts and counts[-1].term.unit is Unit.HOURS and not says(passage.around(anchor, 3, 3), "for_the_whole"):
            line.pricing, line.factors = Pricing.UNCLEAR, [counts[-1].term]
        elif (
            (counts and says(lead[-1:], "times")) or line.price.per in ("hours", EACH) or _is_for_each(passage, anchor)
        ):
            line.pricing = Pricing.RATE


def _is_for_each(passage: Passage, price: Tagged) -> bool:
    return says(passage.around(price, 0, 3)[1:], "for_each")
