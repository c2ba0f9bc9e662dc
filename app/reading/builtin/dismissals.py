"""Calling a figure noise needs evidence too. Where the plain words say that it may be money, the user is asked."""

import re

from app.reading.builtin.hesitation import doubt_figure
from app.reading.builtin.passage import Passage, Tagged, says
from app.reading.lexing.terms import Kind
from app.reading.tagger.labels import Label


def check_dismissed_figures(passage: Passage) -> None:
    for tagged in passage.labelled(Label.NONE, Label.DESCRIPTION):
        # A role of exactly 1 was settled by the user, or by a correction.
        if tagged.term.is_figure and tagged.odds[Label.NONE] < 1:
            suspect = _is_called_a_discount, _is_a_bare_item, _has_cents
            if any(test(passage, tagged) for test in suspect) and not _repeats_a_billed_figure(passage, tagged):
                doubt_figure(passage, tagged)


def _is_called_a_discount(passage: Passage, tagged: Tagged) -> bool:
    """10% off, unless it is for another time or on a condition."""
    if tagged.term.kind not in (Kind.MONEY, Kind.PERCENT) or passage.reading.discounts:
        return False
    named = passage.at(tagged.index + 1).word in ("off", "discount")
    return named and not says(passage.around(tagged, 12, 12), "another_time")


def _is_a_bare_item(passage: Passage, tagged: Tagged) -> bool:
    """Final report: KES 18,000. With no story around a sum, nothing explains it away."""
    if tagged.term.kind is not Kind.MONEY:
        return False
    sentence = passage.around(tagged, 12, 12)
    return not says(sentence, "story") and not any(each.label is Label.NOTE for each in sentence)


def _has_cents(passage: Passage, tagged: Tagged) -> bool:
    """A bare 14.95 is money more often than anything else."""
    written = tagged.term.kind is Kind.NUMBER and re.fullmatch(r"\d+[.,]\d\d", tagged.term.text)
    return bool(written) and tagged.term.value > 3 and not says(passage.around(tagged, 2, 0), "not_money")


def _repeats_a_billed_figure(passage: Passage, tagged: Tagged) -> bool:
    used = (each for each in passage.terms if each.term.is_figure and each.label not in (Label.NONE, Label.DESCRIPTION))
    return any(each.term.value == tagged.term.value and each.term.kind is tagged.term.kind for each in used)
