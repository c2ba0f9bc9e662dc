"""A tax, discount or deposit that is taken back at once: "she paid $200, no wait, $250"."""

from dataclasses import replace
from itertools import pairwise

from app.reading.builtin.corrections import is_near
from app.reading.builtin.passage import Passage, Run, Tagged, says
from app.reading.lexing.terms import Kind
from app.reading.tagger.labels import Label

_ROLES = (Label.TAX_RATE, Label.DISCOUNT, Label.DEPOSIT)
_WIDEST_GAP = 11


def apply_retractions(passage: Passage) -> None:
    figures = [each for each in passage.terms if each.term.is_figure]
    for old, new in pairwise(figures):
        role = _role(passage, old)
        if role and passage.answered.isdisjoint((old, new)) and _takes_back(old, new, passage.between(old, new)):
            old.term = replace(old.term, value=new.term.value, other=new.term.other, origin=new.term.span)
            old.settle(role)
            new.settle(Label.NONE)


def _role(passage: Passage, figure: Tagged) -> Label | None:
    if passage.at(figure.index + 1).word in ("discount", "off"):
        return Label.DISCOUNT
    role = max(_ROLES, key=figure.odds.__getitem__)
    return role if figure.odds[role] > max(0.1, figure.chance(Label.RATE, Label.LUMP_SUM, Label.QUANTITY)) else None


def _takes_back(old: Tagged, new: Tagged, gap: Run) -> bool:
    """Only the words of a correction stand between the two, so the second can be nothing else."""
    was, now = old.term, new.term
    alike = was.kind is now.kind or (was.kind is Kind.MONEY and now.kind is Kind.NUMBER)
    if not alike or now.per or now.currency not in ("", was.currency) or not is_near(was.value, now.value):
        return False
    if len(gap) > _WIDEST_GAP or not says(gap, "retracting") or says(gap, "adding"):
        return False
    cue = next(place for place in range(len(gap)) if says(gap[: place + 1], "retracting"))
    only_filler = all(says([each], "retraction_filler") for each in gap[cue + 1 :] if each.is_content)
    return only_filler and new.odds[Label.QUANTITY] < 0.5
