"""A correction wins over what it corrects. The tagger sees that there is one; the words show which figure it means."""

from dataclasses import replace

from app.reading.builtin.passage import Passage, Run, Tagged, says
from app.reading.lexing.rates import thing
from app.reading.lexing.terms import Form, Kind
from app.reading.tagger.labels import Label
from app.reading.vocabulary import words

_BILLED = (Label.QUANTITY, Label.REPEATS, Label.RATE, Label.LUMP_SUM)
# The tagger must give at least this chance that something was corrected.
_SOME_SIGN = 0.05
_CUE_REACH = 20
_STRAIGHT_AFTER = 6


def apply_corrections(passage: Passage) -> None:
    figures = [each for each in passage.terms if each.term.is_figure and each not in passage.answered]
    for new in figures:
        if new.chance(*_BILLED) > 0.2 and _is_announced(passage, new):
            candidates = [old for old in figures if _may_correct(passage, new, old)]
            if old := _meant(passage, new, candidates):
                _correct(passage, old, new, candidates)


def _is_announced(passage: Passage, new: Tagged) -> bool:
    lead = passage.terms[max(0, new.index - _CUE_REACH) : new.index]
    cued = says(lead, "correcting") or says(passage.around(new, 0, 4), "contrast")
    return cued and passage.at(new.index - 1).word != "not" and not says(passage.around(new, 5, 3), "adding")


def _may_correct(passage: Passage, new: Tagged, old: Tagged) -> bool:
    earlier = old.index < new.index or (old.index > new.index and says(passage.between(new, old), "quoting"))
    if not earlier or old.chance(Label.CORRECTED, *_BILLED) < 0.5 or old.term.value == new.term.value:
        return False
    if new.term.kind is Kind.NUMBER:
        return old.term.value / 3 <= new.term.value * _scale(old) <= old.term.value * 3
    same_basis = (
        old.term.per == new.term.per or not (old.term.per and new.term.per) or "each" in (old.term.per, new.term.per)
    )
    return old.term.kind is new.term.kind and old.term.unit == new.term.unit and same_basis


def _scale(old: Tagged) -> float:
    """A bare 75 that corrects "90 minutes" is minutes too."""
    return 1 / 60 if Form.MINUTES in old.term.forms else 1


def _meant(passage: Passage, new: Tagged, candidates: Run) -> Tagged | None:
    sentence = passage.around(new, 10, 6)
    denied = [
        each.term.value for each in sentence if each.term.is_figure and says(passage.around(each, 2, 0), "contrast")
    ]
    if len(named := [old for old in candidates if old.term.value in denied]) == 1:
        return named[0]
    if sum(old.odds[Label.CORRECTED] for old in candidates) < _SOME_SIGN:
        return None
    last = max((old for old in candidates if old.index < new.index), key=lambda old: old.index, default=None)
    gap = passage.between(last, new) if last else []
    if last and len(gap) <= _STRAIGHT_AFTER and all(each.word in _cue_words() or not each.is_content for each in gap):
        return last
    said = _topics([each for each in sentence if last is None or each.index > last.index + 1])
    shared = {old: len(said & _topics(_own_words(passage, old))) for old in candidates}
    best = [old for old in candidates if shared[old] == max(shared.values()) > 0]
    return best[0] if len(best) == 1 else None


def _cue_words() -> set[str]:
    return {word for phrase in words("guards", "correcting") for word in phrase.split()}


def _own_words(passage: Passage, figure: Tagged) -> Run:
    """Those that describe its line, and a date in its row."""
    described = (
        each for each in passage.terms if each.odds[Label.DESCRIPTION] > 0.1 and abs(each.index - figure.index) < 15
    )
    dates = [each for each in passage.around(figure, 6, 0) if each.term.when]
    return [*(each for each in described if passage.link(each, figure) > 0.5), *dates, *passage.around(figure, 0, 1)]


def _topics(run: Run) -> set[str]:
    dates = [each.term.when for each in run if each.term.when]
    stems = {thing(each.word)[:5] for each in run if each.is_content and each.term.kind is Kind.WORD}
    return stems | {f"day {when.day}" if when.day else f"weekday {when.weekday}" for when in dates}


def _correct(passage: Passage, old: Tagged, new: Tagged, candidates: Run) -> None:
    """The old figure keeps its place among its line's words, and takes the new one's value."""
    was, now = old.term, new.term
    role = max(_BILLED, key=lambda label: old.odds[label] + 0.5 * new.odds[label])
    value = now.value / 60 if now.kind is Kind.NUMBER and Form.MINUTES in was.forms else now.value
    old.term = replace(was, value=value, other=now.other, upto=now.upto, origin=now.span)
    old.term.currency, old.term.per = now.currency or was.currency, was.per or now.per
    old.settle(role)
    new.settle(Label.NONE)
    for word in passage.around(new, 10, 6):
        if word.label is Label.DESCRIPTION and (
            _topics([word]) & _topics(_own_words(passage, old)) and abs(word.index - old.index) > 4
        ):
            word.settle(Label.NONE)
    for other in (each for each in candidates if each is not old):
        _reinstate(other)


def _reinstate(figure: Tagged) -> None:
    """Whatever doubt the correction cast on another figure is lifted."""
    role = max(_BILLED, key=figure.odds.__getitem__)
    if figure.odds[role] > 0.01:
        figure.odds[role] += figure.odds[Label.CORRECTED]
        figure.odds[Label.CORRECTED] = 0
