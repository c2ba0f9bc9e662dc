"""Checks of the tagger against the plain words of the text. Where one fails, the user is asked."""

from functools import partial
from itertools import pairwise

from app.reading.builtin.descriptions import add_unpriced
from app.reading.builtin.hesitation import doubt_figure
from app.reading.builtin.passage import RULED_OUT, Passage, Run, Tagged, hinted, in_runs, says
from app.reading.lexing.terms import Kind
from app.reading.roles import TaxReading
from app.reading.tagger.labels import Label
from app.reading.vocabulary import words

_PRICES = (Label.RATE, Label.LUMP_SUM)
_SPOKEN_FOR = (*_PRICES, Label.FREE, Label.DESCRIPTION, Label.CLIENT, Label.QUANTITY, Label.TAX_NAME)
_ARITHMETIC = (Label.REPEATS, Label.UPLIFT, Label.BREAK, Label.DISCOUNT, Label.DEPOSIT)


def check_words_of_arithmetic(passage: Passage) -> None:
    """A word such as "double" or "minus" beside a billed figure has a role, or is asked about."""
    for figure in passage.labelled(Label.QUANTITY, *_PRICES):
        wider, following = passage.around(figure, 8, 8), passage.around(figure, 0, 2)[1:]
        if not any(tagged.label in _ARITHMETIC for tagged in wider):
            for run in in_runs(list(filter(_is_idle_word, passage.around(figure, 3, 4)))):
                if says(run, "changes_money") and not says(run, "part_of_a_story"):
                    passage.doubt(run)
        if says(following, "taken_off") and not any(_takes_off(tagged) for tagged in passage.around(figure, 0, 10)):
            passage.doubt(passage.around(figure, 0, 3)[1:])


def _takes_off(tagged: Tagged) -> bool:
    return tagged.label in (Label.BREAK, Label.DISCOUNT, Label.DEPOSIT, Label.TAX_RATE, Label.TAX_NAME)


def _is_idle_word(tagged: Tagged) -> bool:
    return tagged.term.kind is Kind.WORD and tagged.label is Label.NONE and tagged.odds[Label.DESCRIPTION] < RULED_OUT


def check_unclear_words(passage: Passage) -> None:
    surest = passage.likeliest(Label.UNCLEAR)
    if flagged := [tagged for tagged in passage.around(surest, 8, 8) if tagged.odds[Label.UNCLEAR] > RULED_OUT]:
        passage.doubt(flagged)


def check_corrections(passage: Passage) -> None:
    """A figure counts as corrected only if another takes its place, and one figure cannot correct two."""
    taken: set[Tagged] = set()
    for old in reversed(passage.labelled(Label.CORRECTED)):
        roles = _PRICES if old.term.kind is Kind.MONEY else (Label.QUANTITY, Label.REPEATS, *_PRICES)
        new = max(passage.labelled(*roles), key=partial(passage.link, old), default=None)
        if new and _is_said_again(passage, old):
            continue
        if new and new not in taken and passage.link(old, new) > RULED_OUT:
            taken.add(new)
        else:
            doubt_figure(passage, old)


def _is_said_again(passage: Passage, figure: Tagged) -> bool:
    """As the 12 is in "12 photos ... it was 14, not 12"."""
    others = (other for other in passage.terms if other is not figure and other.term.is_figure)
    return any(other.term.value == figure.term.value for other in others)


def check_tax_words(passage: Passage) -> None:
    """Plus VAT is a tax, whatever the tagger made of it."""
    if passage.reading.taxes or passage.reading.tax_exempt:
        return
    for tagged in passage.labelled(Label.NONE):
        if tagged.term.kind is Kind.PERCENT and _sounds_like_tax(passage, tagged):
            doubt_figure(passage, tagged, Label.TAX_RATE)
        added = passage.at(tagged.index - 1).word in ("plus", "+", "add") and tagged.word in words(
            "guards", "tax_names"
        )
        if added or tagged.odds[Label.TAX_NAME] > RULED_OUT:
            passage.reading.taxes = [TaxReading(passage.words([tagged]), None)]


def _sounds_like_tax(passage: Passage, percent: Tagged) -> bool:
    sentence, following = passage.around(percent, 12, 12), passage.around(percent, 0, 4)
    return says(sentence, "tax_names") or says(sentence, "tax_collectors") or says(following, "limiting")


def check_words_for_no_price(passage: Passage) -> None:
    """Printing TBD is billed and has no price, however little it looks like a line."""
    if any(line.price is None for line in passage.reading.lines):
        return
    last_price = max((tagged.index for tagged in passage.labelled(*_PRICES, Label.FREE)), default=len(passage.terms))
    for sentence in passage.sentences():
        item = max(sentence, key=lambda tagged: tagged.odds[Label.DESCRIPTION])
        about_price = item.odds[Label.DESCRIPTION] > 0.02 or not says(sentence, "not_about_price")
        tail = [tagged for tagged in sentence if tagged.index > last_price]
        if about_price and _leaves_price_open(passage, sentence, after_prices=sentence[0].index > last_price):
            add_unpriced(passage, [item])
        elif _bills_something_more(tail):
            add_unpriced(passage, [max(tail, key=lambda tagged: tagged.odds[Label.DESCRIPTION])])


def _bills_something_more(tail: Run) -> bool:
    names_item = any(tagged.odds[Label.DESCRIPTION] > RULED_OUT for tagged in tail)
    return names_item and says(tail, "also_billed") and not says(tail, "not_about_price")


def _leaves_price_open(passage: Passage, sentence: Run, *, after_prices: bool) -> bool:
    for tagged in sentence:
        if says([tagged], "to_be_confirmed"):
            return not says(passage.around(tagged, 3, 0), "not_about_price")
    if any(tagged.label in _SPOKEN_FOR for tagged in sentence):
        return False
    return says(sentence, "no_price_yet") or (
        after_prices and says(sentence, "adds_an_item") and not hinted(sentence, "not_billed", "free")
    )


def check_repeated_adjustments(passage: Passage) -> None:
    """Two deposits with "actually" between them are one deposit, corrected."""
    for label in (Label.DEPOSIT, Label.DISCOUNT):
        for first, second in pairwise(passage.labelled(label)):
            if says(passage.between(first, second), "correcting") and first.term.value != second.term.value:
                doubt_figure(passage, first)
