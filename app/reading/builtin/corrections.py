"""A correction wins over what it corrects. The tagger sees that there is one; the words show which figure it means."""

from dataclasses import replace
from fractions import Fraction

from app.reading.builtin.passage import RULED_OUT, Passage, Run, Tagged, says
from app.reading.lexing.rates import EACH, TIME_UNITS, thing
from app.reading.lexing.terms import Form, Kind, Term
from app.reading.tagger.labels import Label
from app.reading.vocabulary import words

_BILLED = (Label.QUANTITY, Label.REPEATS, Label.RATE, Label.LUMP_SUM)
_SPOKEN_FOR = (Label.CORRECTED, Label.TAX_RATE, Label.DISCOUNT, Label.DEPOSIT, Label.DUE, Label.TOTAL, Label.NOTE)
# The tagger must give at least this chance that something was corrected.
_SOME_SIGN = 0.05
_MOST_CANDIDATES = 40
_CUE_REACH = 20
_STRAIGHT_AFTER = 6


def apply_corrections(passage: Passage) -> None:
    figures = [each for each in passage.terms if each.term.is_figure and each not in passage.answered]
    announced = [each for each in figures if each.label not in _SPOKEN_FOR and _is_announced(passage, each)]
    applied = []
    for new in announced:
        candidates = [old for old in _written_before(passage, new, figures) if _may_correct(new, old)]
        if old := _meant(passage, new, candidates[-_MOST_CANDIDATES:]):
            _correct(passage, old, new)
            applied.append(old)
    # With every correction placed, whatever doubt they cast on other figures is lifted.
    unplaced = [
        each for each in announced if each.label in _BILLED and each not in applied and _has_rival(each, figures)
    ]
    for figure in figures if applied and not unplaced else ():
        _reinstate(figure)


def _has_rival(new: Tagged, figures: Run) -> bool:
    return any(old.label is Label.CORRECTED and _may_correct(new, old) for old in figures)


def _written_before(passage: Passage, new: Tagged, figures: Run) -> Run:
    """A quoted mail stands below the reply that corrects it."""
    following = passage.terms[new.index :]
    quoted_from = next(
        (each.index for each in following if each.word in words("guards", "quoting")), len(passage.terms)
    )
    return [old for old in figures if old.index < new.index or old.index > quoted_from]


def _is_announced(passage: Passage, new: Tagged) -> bool:
    lead = passage.terms[max(0, new.index - _CUE_REACH) : new.index]
    cued = says(lead, "correcting") or says(passage.around(new, 0, 4), "contrast")
    return cued and not says(passage.around(new, 2, 0), "contrast") and not says(passage.around(new, 5, 3), "adding")


def _may_correct(new: Tagged, old: Tagged) -> bool:
    was, now = old.term, new.term
    restated = was.value == now.value and old.odds[Label.CORRECTED] < _SOME_SIGN
    if restated or old.chance(Label.CORRECTED, *_BILLED) < 0.5:
        return False
    if now.kind is Kind.NUMBER:
        return is_near(was.value, _in_unit_of(was, now))
    same_basis = was.per == now.per or not {was.per, now.per}.isdisjoint(("", EACH))
    return was.kind is now.kind and was.unit == now.unit and same_basis


def is_near(was: Fraction, now: Fraction) -> bool:
    """A slip is seldom out by more than three times."""
    return was / 3 <= now <= was * 3


def _in_unit_of(was: Term, now: Term) -> Fraction:
    """A bare 75 that corrects "90 minutes" is minutes too."""
    return now.value / 60 if now.kind is Kind.NUMBER and Form.MINUTES in was.forms else now.value


def _meant(passage: Passage, new: Tagged, candidates: Run) -> Tagged | None:
    """The figure just before it, else the one that is denied by value, else the one whose line is named."""
    billed = new.chance(*_BILLED) > RULED_OUT
    expected = sum(old.odds[Label.CORRECTED] for old in candidates) >= _SOME_SIGN
    last = max((old for old in candidates if old.index < new.index), key=lambda old: old.index, default=None)
    gap = passage.between(last, new) if last else []
    sentence = passage.around(new, 10, 6)
    denied = [old for old in candidates if old.term.value in _denied_values(passage, sentence)]
    denies_another = denied and last not in denied
    if last and billed and not denies_another and _only_cues(gap) and (expected or says(gap, "taking_back")):
        return last
    said = _topics([each for each in sentence if last is None or each.index > last.index + 1 or new.index < last.index])
    shared = {old: len(said & _topics(_own_words(passage, old))) for old in candidates}
    if len(denied) == 1 and ((billed and expected) or shared[denied[0]]):
        return denied[0]
    best = [old for old in candidates if shared[old] == max(shared.values()) > 0]
    likely = len(best) == 1 and (expected if billed else best[0].odds[Label.CORRECTED] >= _SOME_SIGN)
    return best[0] if likely else None


def _denied_values(passage: Passage, sentence: Run) -> list[Fraction]:
    return [
        each.term.value for each in sentence if each.term.is_figure and says(passage.around(each, 2, 0), "contrast")
    ]


def _only_cues(gap: Run) -> bool:
    cues = {word for phrase in words("guards", "correcting") for word in phrase.split()}
    return len(gap) <= _STRAIGHT_AFTER and all(each.word in cues or not each.is_content for each in gap)


def _own_words(passage: Passage, figure: Tagged) -> Run:
    """Those that describe its line, what it counts, and a date in its row."""
    nearby = passage.terms[max(0, figure.index - 14) : figure.index + 15]
    described = [each for each in nearby if each.odds[Label.DESCRIPTION] > 0.1 and passage.link(each, figure) > 0.5]
    return described + [each for each in passage.around(figure, 6, 0) if each.term.when] + passage.around(figure, 0, 1)


def _topics(run: Run) -> set[str]:
    dates = [each.term.when for each in run if each.term.when]
    stems = {thing(each.word)[:5] for each in run if each.is_content and each.term.kind is Kind.WORD}
    priced = {each.term.per[:5] for each in run if each.term.per not in ("", EACH, *TIME_UNITS)}
    return stems | priced | {f"day {when.day}" if when.day else f"weekday {when.weekday}" for when in dates}


def _correct(passage: Passage, old: Tagged, new: Tagged) -> None:
    """The old figure keeps its place among its line's words, and takes the new one's value."""
    was, now = old.term, new.term
    old.term = replace(was, value=_in_unit_of(was, now), other=now.other, upto=now.upto, origin=now.span)
    old.term.currency, old.term.per = now.currency or was.currency, was.per or now.per
    old.settle(max(_BILLED, key=lambda label: old.odds[label] + 0.5 * new.odds[label]))
    new.settle(Label.NONE)
    # The words that name the line again describe no new one.
    named = _topics(_own_words(passage, old))
    for word in passage.around(new, 10, 6):
        if (
            word.label in (Label.DESCRIPTION, Label.TAXED)
            and abs(word.index - old.index) > 4
            and _topics([word]) & named
        ):
            word.settle(Label.NONE)


def _reinstate(figure: Tagged) -> None:
    role = max(_BILLED, key=figure.odds.__getitem__)
    if figure.odds[role] > 0.5 * (1 - figure.odds[Label.CORRECTED]) > 0:
        figure.odds[role] += figure.odds[Label.CORRECTED]
        figure.odds[Label.CORRECTED] = 0
