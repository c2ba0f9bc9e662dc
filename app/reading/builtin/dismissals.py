"""Calling a figure noise needs evidence too. Where the plain words say that it may be money, the user is asked."""

import re

from app.domain.quantity import Unit
from app.reading.builtin.hesitation import doubt_figure
from app.reading.builtin.passage import Passage, Tagged, hinted, says
from app.reading.lexing.terms import Form, Kind, is_noun
from app.reading.tagger.labels import Label


def check_dismissed_figures(passage: Passage) -> None:
    for tagged in passage.labelled(Label.NONE, Label.DESCRIPTION):
        # A role of exactly 1 was settled by the user, or by a correction.
        if tagged.term.is_figure and tagged.odds[Label.NONE] < 1:
            suspect = (
                _is_called_a_discount,
                _is_a_bare_item,
                _is_a_bare_cost,
                _has_cents,
                _is_other_time_worked,
                _is_a_second_thought,
            )
            if any(test(passage, tagged) for test in suspect) and not _repeats_a_billed_figure(passage, tagged):
                doubt_figure(passage, tagged)


def _is_a_second_thought(passage: Passage, tagged: Tagged) -> bool:
    """The 450 of "400 (oops, 450)", where no correction has taken it up."""
    if tagged.term.kind not in (Kind.MONEY, Kind.PERCENT, Kind.NUMBER):
        return False
    lead = [each for each in passage.terms[max(0, tagged.index - 7) : tagged.index] if each.term.is_figure]
    counted = bool(lead) and lead[-1].label not in (Label.NONE, Label.DESCRIPTION, Label.CLIENT)
    return counted and says(passage.between(lead[-1], tagged), "retracting")


def _is_called_a_discount(passage: Passage, tagged: Tagged) -> bool:
    """10% off, unless it is for another time or on a condition."""
    if tagged.term.kind not in (Kind.MONEY, Kind.PERCENT) or passage.reading.discounts:
        return False
    named = passage.at(tagged.index + 1).word in ("off", "discount")
    return named and not says(passage.around(tagged, 12, 12), "another_time")


def _is_a_bare_item(passage: Passage, tagged: Tagged) -> bool:
    """Final report: KES 18,000. With no story around a sum, nothing explains it away."""
    ends_item = (
        not any(each.is_content for each in passage.around(tagged, 0, 1)[1:]) and len(passage.around(tagged, 0, 4)) < 5
    )
    if tagged.term.kind is not Kind.MONEY or not ends_item:
        return False
    sentence = passage.around(tagged, 12, 12)
    told = says(sentence, "story") or hinted(sentence, "aside", "earlier", "not_billed")
    return not told and not any(each.label is Label.NOTE for each in sentence)


def _has_cents(passage: Passage, tagged: Tagged) -> bool:
    """A bare 14.95 is money more often than anything else."""
    written = tagged.term.kind is Kind.NUMBER and re.fullmatch(r"\d+[.,]\d\d", tagged.term.text)
    return bool(written) and tagged.term.value > 3 and not says(passage.around(tagged, 2, 0), "not_money")


def _is_a_bare_cost(passage: Passage, tagged: Tagged) -> bool:
    """The 45 of "3 days at $650, tickets were 45"."""
    if tagged.term.kind is not Kind.NUMBER or tagged.term.value < 5 or is_noun(passage.at(tagged.index + 1)):
        return False
    subject, sentence = passage.around(tagged, 2, 0)[:-1], passage.around(tagged, 12, 12)
    beside_a_price = any(each.label in (Label.RATE, Label.LUMP_SUM) for each in sentence)
    return (
        beside_a_price
        and says(subject[1:], "states_a_cost")
        and subject[0].is_content
        and not hinted(subject, "reference")
    )


def _repeats_a_billed_figure(passage: Passage, tagged: Tagged) -> bool:
    used = (each for each in passage.terms if each.term.is_figure and each.label not in (Label.NONE, Label.DESCRIPTION))
    return any(each.term.value == tagged.term.value and each.term.kind is tagged.term.kind for each in used)


def _is_other_time_worked(passage: Passage, tagged: Tagged) -> bool:
    """From 1pm to 4pm, for a total of 5 hours."""
    if Form.CLOCK not in tagged.term.forms:
        return False
    sentence = passage.around(tagged, 10, 10)
    billed = any(each.label is Label.QUANTITY and each.term.unit is Unit.HOURS for each in sentence)
    return billed and not hinted(sentence, "pause", "not_billed", "correcting", "earlier")
