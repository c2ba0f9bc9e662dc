"""Spots a description that asks for a copy of an earlier invoice: "same as last month for Acme"."""

import re
from dataclasses import dataclass

from app.reading.amending.clauses import filler_at, may_end_before, terms_of
from app.reading.amending.patterns import Clause, Matcher
from app.reading.amending.slots import Known
from app.reading.amending.words import is_weighty, span_of
from app.reading.lexing.conventions import conventions_in
from app.reading.proposal import Setting, Span

_CUE = re.compile(r"same|repeat|copy|duplicate", re.IGNORECASE)
_POSSESSIVE = re.compile(r"['’]s?$", re.IGNORECASE)


@dataclass(frozen=True)
class Repeat:
    span: Span
    client: str
    client_span: Span | None
    last_month: bool
    rest: str
    """Whatever else was said, in its place in the text, with spaces for what came before."""


def read_repeat(text: str, setting: Setting) -> Repeat | None:
    if not _CUE.search(text):
        return None
    terms = terms_of(text, conventions_in(setting.business.country))
    terms = terms[filler_at(terms) :]
    known = Known(text, client_keys=setting.client_keys)
    found = [
        (clause, may_end_before(terms[len(clause.terms) :])) for clause in Matcher(terms, known).clauses("repeats", 0)
    ]
    # A saved name says where it ends. Any other runs on for as long as it can.
    ranked = sorted(found, key=lambda pair: (not (pair[1] and "client" in pair[0]), -len(pair[0].terms)))
    clause = next((each for each, ends in ranked if _is_whole(each, ends=ends)), None)
    if clause is None:
        return None
    named = next((clause[slot] for slot in ("client", "name", "owner") if slot in clause), ())
    client = known.wording(named) if named else ""
    return Repeat(
        clause.span,
        _POSSESSIVE.sub("", client) if "owner" in clause else client,
        span_of(named) if named else None,
        "LAST_MONTH" in clause,
        " " * clause.span.end + text[clause.span.end :],
    )


def _is_whole(clause: Clause, *, ends: bool) -> bool:
    if "name" in clause:
        return ends and not is_weighty(clause["name"])
    return ends or "client" in clause or "owner" in clause
