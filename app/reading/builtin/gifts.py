"""Work given free, which is a line with a rate of nothing."""

from app.reading.builtin.passage import Passage, Run, Tagged, says, span_of
from app.reading.proposal import Choice
from app.reading.tagger.labels import Label

_MAYBE_FREE = 0.05
_SURELY_FREE = 0.3


def free_words(passage: Passage) -> Run:
    """One term for each free line: "threw in a sticker for free" says it twice."""
    for tagged in passage.labelled(Label.FREE):
        tagged.label = Label.NONE
    possible = [
        each for each in passage.terms if each.odds[Label.FREE] >= _MAYBE_FREE or _is_to_be_listed(passage, each)
    ]
    zeros = [price for price in passage.labelled(Label.LUMP_SUM, Label.RATE) if not price.term.value]
    kept: Run = []
    for tagged in sorted(possible, key=lambda each: -each.odds[Label.FREE]):
        said = says(passage.around(tagged, 2, 2), "free_words")
        priced_at_zero = any(zero in passage.around(tagged, 8, 8) for zero in zeros)
        if said and not priced_at_zero and not any(_same_gift(passage, tagged, other) for other in (*kept, *zeros)):
            tagged.label = Label.FREE
            kept.append(tagged)
    return [tagged for tagged in kept if tagged.odds[Label.FREE] > _SURELY_FREE or _is_wanted(passage, tagged)]


def _same_gift(passage: Passage, one: Tagged, other: Tagged) -> bool:
    reach = 12 if one.odds[Label.FREE] < _MAYBE_FREE else 3
    return other in passage.around(one, reach, reach) or passage.link(one, other) > 0.5


def _is_to_be_listed(passage: Passage, tagged: Tagged) -> bool:
    """The backup I did for free, put it on there so he sees it."""
    if tagged.word not in ("free", "charge", "complimentary", "house") or not says(
        passage.around(tagged, 2, 0), "plainly_free"
    ):
        return False
    return says(passage.around(tagged, 0, 12), "listing_it")


def _is_wanted(passage: Passage, tagged: Tagged) -> bool:
    around = passage.around(tagged, 5, 2)
    question = f"Should the invoice list something as free here: “{passage.words(around).text}”?"
    answer = passage.inquiry.choose("free", question, span_of(around), [Choice("Yes", "yes"), Choice("No", "no")])
    if answer != "yes":
        passage.in_question.add(tagged)
    return answer == "yes"
