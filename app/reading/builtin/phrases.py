"""Stretches of words that read as one phrase, and how several are printed as one description."""

from app.reading.builtin.passage import Passage, Run, Tagged, in_runs, says
from app.reading.lexing.rates import thing
from app.reading.lexing.terms import Kind
from app.reading.roles import Words
from app.reading.tagger.labels import Label
from app.reading.vocabulary import words


def phrases_of(passage: Passage, terms: Run) -> list[Run]:
    phrases: list[Run] = []
    for tagged in terms:
        if phrases and _reads_on(passage, phrases[-1][-1], tagged):
            phrases[-1] = passage.spanning(phrases[-1][0], tagged)
        else:
            phrases.append([tagged])
    return [trimmed for phrase in phrases if (trimmed := _trimmed(passage, phrase))]


def _reads_on(passage: Passage, last: Tagged, following: Tagged) -> bool:
    """Whether two words are of one line, with at most "of the" or the like between them."""
    gap = passage.between(last, following)
    small = len(gap) <= 2 and all(each.label is Label.NONE and each.word in words("grammar", "inside") for each in gap)
    return small and (passage.link(last, following) > 0.5 or (following.term.glued and not gap))


def _trimmed(passage: Passage, phrase: Run) -> Run:
    """Without filler at its ends, and with any bracket that it opens closed."""
    solid = [tagged for tagged in phrase if tagged.is_content or _is_meant(tagged)]
    if not solid:
        return []
    kept = passage.unbroken(passage.spanning(solid[0], solid[-1]))
    said = [tagged.word for tagged in kept]
    if said.count("(") <= said.count(")"):
        return kept
    rest = passage.around(kept[-1], 0, 4)[1:]
    closing = next((tagged for tagged in rest if tagged.word == ")" or tagged.term.is_figure), None)
    return passage.spanning(kept[0], closing) if closing and closing.word == ")" else kept[: said.index("(")]


def _is_meant(tagged: Tagged) -> bool:
    """A small word that the tagger is sure of: the "About" of "About page"."""
    plain = tagged.term.kind is Kind.WORD and tagged.word not in words("grammar", "inside")
    return plain and tagged.odds[Label.DESCRIPTION] > 0.7


def printed(passage: Passage, phrases: list[Run]) -> Words:
    """A verb and what it counts read on ("caning 4 chairs"); other parts are set off by a comma."""
    first, *rest = in_runs(sorted({tagged for phrase in phrases for tagged in phrase}, key=lambda each: each.index))
    text, said = passage.words(first).text, {thing(tagged.word) for tagged in first}
    for part in rest:
        if not said.issuperset(thing(tagged.word) for tagged in part):
            counted = [each.term.is_figure for each in passage.between(first[-1], part[0])] == [True]
            occasion = len(part) == 1 and says(part, "occasions")
            reads_on = len(first) == 1 and (counted or occasion) and part[0].term.text.islower()
            text += (" " if reads_on else ", ") + passage.words(part).text
            said.update(thing(tagged.word) for tagged in part)
    with_capitals = (word.upper() if word in words("grammar", "initials") else word for word in text.split())
    return Words(" ".join(with_capitals), passage.words(first).span)
