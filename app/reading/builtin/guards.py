"""Checks of the tagger against the plain words of the text. Where one fails, the user is asked."""

from functools import partial
from itertools import pairwise

from app.reading.builtin.descriptions import add_unpriced
from app.reading.builtin.hesitation import doubt_figure
from app.reading.builtin.passage import RULED_OUT, Passage, Tagged, in_runs, says
from app.reading.lexing.terms import Kind
from app.reading.roles import TaxReading
from app.reading.tagger.labels import Label
from app.reading.vocabulary import words

_PRICES = (Label.RATE, Label.LUMP_SUM)
_SPOKEN_FOR = (*_PRICES, Label.FREE, Label.DESCRIPTION, Label.CLIENT, Label.QUANTITY, Label.TAX_NAME)
_ARITHMETIC = (Label.REPEATS, Label.UPLIFT, Label.BREAK, Label.DISCOUNT, Label.DEPOSIT)
_NAMED_ROLES = {"discount": Label.DISCOUNT, "deposit": Label.DEPOSIT}


def check_words_of_arithmetic(passage: Passage) -> None:
    """A word such as "double" or "half" beside a billed figure has a role, or is asked about."""
    for figure in passage.labelled(Label.QUANTITY, *_PRICES):
        if any(tagged.label in _ARITHMETIC for tagged in passage.around(figure, 8, 8)):
            continue
        for run in in_runs(list(filter(_is_idle_word, passage.around(figure, 3, 4)))):
            if says(run, "changes_money") and not says(run, "part_of_a_story"):
                passage.doubt(run)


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


def check_named_figures(passage: Passage) -> None:
    """A figure that touches the word "discount" or "deposit" is that, or is nothing."""
    for tagged in passage.labelled(Label.DISCOUNT, Label.DEPOSIT, Label.LUMP_SUM, Label.TAX_RATE):
        named = {_NAMED_ROLES.get(passage.at(tagged.index + step).word) for step in (-1, 1)} - {None}
        contested = any(passage.at(tagged.index + step).is_figure for step in (-2, 2, 3))
        if named and tagged.label not in named and not contested:
            doubt_figure(passage, tagged)


def check_tax_words(passage: Passage) -> None:
    """Plus VAT is a tax, whatever the tagger made of it."""
    if passage.reading.taxes or passage.reading.tax_exempt:
        return
    for tagged in passage.labelled(Label.NONE):
        added = passage.at(tagged.index - 1).word in ("plus", "+", "add") and tagged.word in words(
            "guards", "tax_names"
        )
        if added or tagged.odds[Label.TAX_NAME] > RULED_OUT:
            passage.reading.taxes = [TaxReading(passage.words([tagged]), None)]


def check_words_for_no_price(passage: Passage) -> None:
    """Printing TBD is billed and has no price, however little it looks like a line."""
    if any(line.price is None for line in passage.reading.lines):
        return
    for sentence in passage.sentences():
        claimed = (*_PRICES, Label.FREE) if says(sentence, "to_be_confirmed") else _SPOKEN_FOR
        if says(sentence, "no_price_yet") and not any(tagged.label in claimed for tagged in sentence):
            item = max(sentence, key=lambda tagged: tagged.odds[Label.DESCRIPTION])
            if item.odds[Label.DESCRIPTION] > 0.02 or not says(sentence, "not_about_price"):
                add_unpriced(passage, [item])


def check_repeated_adjustments(passage: Passage) -> None:
    """Two deposits with "actually" between them are one deposit, corrected."""
    for label in (Label.DEPOSIT, Label.DISCOUNT):
        for first, second in pairwise(passage.labelled(label)):
            if says(passage.between(first, second), "correcting") and first.term.value != second.term.value:
                doubt_figure(passage, first)
