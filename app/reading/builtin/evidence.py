"""A sum that the tagger gave a role needs some word that bears the role out. Otherwise the user is asked."""

import re

from app.reading.builtin.hesitation import doubt_figure
from app.reading.builtin.passage import Passage, Run, Tagged, hinted, says
from app.reading.lexing.terms import Form, Kind
from app.reading.tagger.labels import Label
from app.reading.vocabulary import words

_LIMITED = "“{}” seems to be a share of one line, not of the whole invoice. Please give it as a sum."
_WORDS_FOR = {Label.DISCOUNT: "discount_words", Label.DEPOSIT: "deposit_words"}
_NAMED_ROLES = {"discount": Label.DISCOUNT, "deposit": Label.DEPOSIT}


def check_lump_sums(passage: Passage) -> None:
    """Among other lines, a sum in a sentence of its own is billed only if it names work or speaks of billing."""
    prices = passage.labelled(Label.LUMP_SUM, Label.RATE)
    for price in passage.labelled(Label.LUMP_SUM) if len(prices) > 1 else ():
        sentence = passage.around(price, 30, 30)
        alone = not any(each in prices or each.label is Label.CLIENT for each in sentence if each is not price)
        if alone and says(sentence[1:], "states_a_cost") and not _speaks_of_work(sentence):
            doubt_figure(passage, price, Label.LUMP_SUM)


def _speaks_of_work(sentence: Run) -> bool:
    names_activity = any(each.label is Label.DESCRIPTION and each.word.endswith(("ing", "ation")) for each in sentence)
    return names_activity or hinted(sentence, "billing", "adding", "work", "goods", "fee", "correcting", "lump")


def check_adjustments(passage: Passage) -> None:
    for tagged in passage.labelled(*_WORDS_FOR):
        borne_out = says(passage.around(tagged, 20, 20), _WORDS_FOR[tagged.label]) or Form.NEGATIVE in tagged.term.forms
        is_balance = tagged.label is Label.DEPOSIT and says(passage.around(tagged, 0, 2), "still_owed")
        if is_balance:
            doubt_figure(passage, tagged, Label.DEPOSIT, Label.TOTAL)
        elif not borne_out and tagged.term.origin is None:
            doubt_figure(passage, tagged)
        elif _is_limited(passage, tagged):
            passage.doubt([each for each in passage.around(tagged, 0, 4) if each.term.kind is not Kind.MARK], _LIMITED)


def _is_limited(passage: Passage, share: Tagged) -> bool:
    """10% off the labor only. A discount or deposit is a share of the whole invoice, so this cannot simply be taken."""
    following = passage.around(share, 0, 4)[1:]
    is_share = share.term.kind in (Kind.PERCENT, Kind.WORD)
    if len(passage.anchors) < 2 or not is_share or any(each.term.is_figure for each in following):
        return False
    described = " ".join(line.description.text.lower() for line in passage.anchors).split()
    names_a_line = any(each.is_content and each.word in described for each in following[1:])
    return says(following[:2], "off_something") and names_a_line and not says(following, "whole_invoice")


def check_named_figures(passage: Passage) -> None:
    """A figure that touches the word "discount" or "deposit" is that, or is nothing."""
    for tagged in passage.labelled(Label.DISCOUNT, Label.DEPOSIT, Label.LUMP_SUM, Label.TAX_RATE):
        named = {_NAMED_ROLES.get(passage.at(tagged.index + step).word) for step in (-1, 1)} - {None}
        contested = any(passage.at(tagged.index + step).is_figure for step in (-2, 2, 3))
        if named and tagged.label not in named and not contested:
            doubt_figure(passage, tagged)


def check_numbers_that_count_nothing(passage: Passage) -> None:
    """What an odometer shows is no distance, and "Room 22" multiplies nothing."""
    for tagged in passage.labelled(Label.QUANTITY, Label.REPEATS):
        names_a_place = tagged.label is Label.REPEATS and says(passage.around(tagged, 1, 0), "numbered_place")
        if tagged.term.kind is Kind.NUMBER and (names_a_place or says(passage.around(tagged, 3, 0), "meter_reading")):
            doubt_figure(passage, tagged, tagged.label)


def check_headcounts(passage: Passage) -> None:
    """An audience multiplies the hours only if some word prices it by the head."""
    audiences = [each for each in passage.labelled(Label.REPEATS) if says(passage.around(each, 0, 1), "audience")]
    if audiences and set(re.findall(r"\w+", passage.inquiry.text.lower())).isdisjoint(words("guards", "by_the_head")):
        for tagged in audiences:
            doubt_figure(passage, tagged, Label.REPEATS)


def check_later_prices(passage: Passage) -> None:
    """The $60 of "my rate goes to $60 in January" may not be today's."""
    for price in passage.labelled(Label.RATE, Label.LUMP_SUM):
        if says(passage.around(price, 6, 4), "later_price"):
            doubt_figure(passage, price, price.label)


def check_numbers_beside_the_client(passage: Passage) -> None:
    """A bare rate that ends the client's name, as in "Studio 88", may be part of it."""
    for rate in passage.labelled(Label.RATE):
        follows_name = rate.index > 0 and passage.terms[rate.index - 1].label is Label.CLIENT
        if follows_name and rate.term.kind is Kind.NUMBER and not rate.term.per:
            doubt_figure(passage, rate, Label.RATE)
