"""Figures that the model's answer did not use."""

from collections.abc import Mapping
from dataclasses import replace

from app.reading.lexing.terms import Form, Kind, Term
from app.reading.model.claims import Claims
from app.reading.model.source import overlap, within
from app.reading.proposal import Span
from app.reading.roles import Doubt, LineReading, Pricing, Reading

Sources = Mapping[str, tuple[Span, ...]]


def account_for_figures(reading: Reading, claims: Claims, disputed: Sources) -> None:
    """Each sum, percentage and length of time is used, explained, or put to the user.

    `disputed` is what the built-in reader made of the text. For the money that it used, no explanation will do.
    """
    roles = {span: _role(key) for key, spans in disputed.items() if _role(key) for span in spans}
    asked = [doubt.span for doubt in reading.doubts]
    for term in claims.source.terms:
        if not term.is_figure or claims.is_used(term.span) or any(within(term.span, span) for span in asked):
            continue
        role = next((role for span, role in roles.items() if overlap(span, term.span)), "")
        if _matters(term) and not _is_explained(term, claims):
            claims.faults.append(f'"{term.text}" is not accounted for. Use it, or list it under not_billed.')
        elif not role:
            continue
        if role == "total":
            reading.stated_totals.append(term)
        elif term.kind is not Kind.PERCENT and (role == "rate" or (not role and _is_money(term))):
            reading.lines.append(_unsure_line(term))
        else:
            reading.doubts.append(Doubt(term.span))


def _role(key: str) -> str:
    return next((part for part in key.split(".") if part in ("rate", "total", "tax", "discount", "deposit")), "")


def _is_money(term: Term) -> bool:
    """140/hr and 2.5k need no sign."""
    return term.kind is Kind.MONEY or (term.kind is Kind.NUMBER and (bool(term.per) or Form.SCALED in term.forms))


def _matters(term: Term) -> bool:
    return _is_money(term) or term.kind in (Kind.PERCENT, Kind.DURATION)


def _is_explained(term: Term, claims: Claims) -> bool:
    # The "2-day" of "2-day workshop" is a part of the work's name.
    names_work = term.kind is Kind.DURATION and Form.ATTRIBUTIVE in term.forms
    return any(overlap(term.span, span) for span in claims.set_aside + (claims.phrases if names_work else []))


def _unsure_line(price: Term) -> LineReading:
    pricing = Pricing.LUMP if not price.per else Pricing.RATE
    return LineReading(replace(price), pricing, credit=Form.NEGATIVE in price.forms, unsure=True)
