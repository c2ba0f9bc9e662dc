"""Corrections and ranges: a second figure that bears on one already in use."""

from app.reading.lexing.terms import Form, Kind, Term
from app.reading.model.answer import Correction, Range
from app.reading.model.claims import Claims
from app.reading.model.figures import Role
from app.reading.model.source import overlap
from app.reading.roles import Doubt

_UNPLACED = "Which figure does “{}” correct? Please change that figure in the text."


def apply_correction(said: Correction, claims: Claims) -> list[Doubt]:
    places = claims.places(said.right)
    right = _in_use(said.right, claims)
    if not right and not any(overlap(place, phrase) for place in places for phrase in claims.phrases):
        claims.faults.append(f'"{said.right[:100]}" corrects a figure, so use it in the place of that figure.')
        return [Doubt(place, _UNPLACED) for place in (places or claims.places(said.wrong))[:1]]
    if right and (wrong := claims.figure(said.wrong, Role.CORRECTED, right[0].start)):
        for term in right:
            _inherit(term, wrong)
    claims.set_aside += claims.places(said.wrong)
    return []


def apply_range(said: Range, claims: Claims) -> list[Doubt]:
    used, spare = _in_use(said.low, claims), said.high
    if not used:
        used, spare = _in_use(said.high, claims), said.low
    if used and all(term.upto for term in used):
        return []
    rival = claims.figure(spare, Role.RANGE_END, used[0].start) if used else None
    if rival is None:
        return [Doubt(place) for place in (claims.places(said.low) or claims.places(said.high))[:1]]
    for term in used:
        _inherit(term, rival)
        term.value, term.upto = sorted((term.value, rival.value))
        term.start, term.end = min(term.start, rival.start), max(term.end, rival.end)
    return []


def _in_use(quote: str, claims: Claims) -> list[Term]:
    places = list(claims.source.places(quote))
    terms = [figure.term for role, figure in claims.figures if role is not Role.CORRECTED]
    return [term for term in terms if any(overlap(term.span, place) for place in places)]


def _inherit(bare: Term, full: Term) -> None:
    """In "€600 a day, no, 650" the 650 is euros a day."""
    if not bare.per:
        bare.per, bare.per_size = full.per, full.per_size
    if bare.kind is not Kind.NUMBER or not full.is_figure:
        return
    bare.kind, bare.currency, bare.unit = full.kind, full.currency, full.unit
    if Form.MINUTES in full.forms:
        bare.value, bare.forms = bare.value / 60, full.forms
    # After "5k" or "50 cents", a bare number can be read in two ways.
    elif Form.SCALED in full.forms and bare.value * 100 < full.value:
        bare.other = bare.value * 1000
    elif full.kind is Kind.MONEY and full.value < 1 <= bare.value:
        bare.other = bare.value / 100
