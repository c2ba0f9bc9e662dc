"""Cuts a sentence into clauses that each fit a pattern, with no word left over."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from app.reading.amending.dialogue import Dialogue
from app.reading.amending.patterns import Clause, Matcher
from app.reading.amending.slots import QUOTED, Known
from app.reading.amending.words import Terms, is_joint, listed, meaning_in, said, span_of
from app.reading.lexing.conventions import Conventions
from app.reading.lexing.lexer import lex
from app.reading.lexing.terms import Cursor, Found, Kind, Term, merge

_TO = re.compile(r"(?<=\s)to\s", re.IGNORECASE)
_EXAMPLES = "“make it 12 hours”, “add 50 for hosting”, “drop the tax” or “due Friday”"


def terms_of(text: str, conventions: Conventions) -> list[Term]:
    """Lexed in pieces, since in a change "from 10 to 12" is neither a range nor two hours of a morning."""
    cuts = [0, *(found.start() for found in _TO.finditer(text)), len(text)]
    terms = [term for start, end in pairwise(cuts) for term in lex(" " * start + text[start:end], conventions)]
    return merge(text, terms, _quotation)


def _quotation(cursor: Cursor) -> Found | None:
    if cursor[0].word != QUOTED:
        return None
    rest = cursor.terms[cursor.position + 1 :]
    inside = next((count for count, term in enumerate(rest) if term.word == QUOTED), 0)
    return cursor.take(inside + 2, kind=Kind.CODE, word=QUOTED) if inside else None


def clauses_in(terms: Terms, dialogue: Dialogue) -> Iterator[Clause]:
    verb: Terms = ()
    while terms := terms[filler_at(terms) :]:
        clause = _next_clause(terms, verb, dialogue)
        yield clause
        verb = clause.filled.get("ADD") or clause.filled.get("DROP") or ()
        terms = [term for term in terms if term.start >= clause.span.end]


def filler_at(terms: Terms) -> int:
    """How many terms at the start are only joints and courtesy."""
    count = 0
    while count < len(terms):
        if len(terms) > count + 1 and f"{said(terms[count])} {said(terms[count + 1])}" in listed("courtesy"):
            count += 2
        elif is_joint(terms[count]) or said(terms[count]) in listed("courtesy"):
            count += 1
        else:
            break
    return count


def may_end_before(rest: Terms) -> bool:
    filler = filler_at(rest)
    return filler == len(rest) or any(map(is_joint, rest[:filler])) or said(rest[filler]) in listed("openers")


def _next_clause(terms: Terms, verb: Terms, dialogue: Dialogue) -> Clause:
    """In "add this and that", the verb serves both."""
    alone = _readings(terms, dialogue.known)
    carried = (
        [each for each in _readings([*verb, *terms], dialogue.known) if len(each.terms) > len(verb)] if verb else []
    )
    carried = [replace(each, terms=each.terms[len(verb) :]) for each in carried]
    if alone and carried and _takes_verb(alone[0], carried[0], verb, dialogue):
        alone = []
    if not alone and not carried:
        _not_understood(terms, dialogue)
    return _line_or_field(alone or carried, dialogue)


def _readings(terms: Terms, known: Known) -> list[Clause]:
    """The longest clauses at the start, those that name no missing line first."""
    whole = [each for each in Matcher(terms, known).clauses("changes", 0) if may_end_before(terms[len(each.terms) :])]
    longest = max((len(each.terms) for each in whole), default=0)
    return sorted(
        (each for each in whole if len(each.terms) == longest),
        key=lambda each: "line" in each and not known.lines_named(each["line"]),
    )


def _takes_verb(alone: Clause, carried: Clause, verb: Terms, dialogue: Dialogue) -> bool:
    if alone.intent == carried.intent or alone.intent not in ("quantity", "price") or "SET" in alone:
        return False
    if len(carried.terms) < len(alone.terms) or carried.intent == "remove":
        return False
    words, order = dialogue.known.wording(carried.terms), dialogue.known.wording(verb).capitalize()
    choices = {"carried": f"{order} {words}", "alone": f"Change to {words}"}
    return dialogue.choose("verb", f"What about “{words}”?", carried.span, choices) == "carried"


def _line_or_field(readings: list[Clause], dialogue: Dialogue) -> Clause:
    """Beside a line called "Deposit for June", "remove the deposit" means either of two things."""
    first = readings[0]
    if first.intent.removeprefix("no_") not in ("tax", "discount", "deposit"):
        return first
    for rival in readings:
        if "line" in rival and dialogue.known.lines_named(rival["line"]):
            words = dialogue.known.wording(rival["line"])
            choices = {"field": f"The invoice’s {first.intent.removeprefix('no_')}", "line": "The line"}
            question = f"A line is called “{words}” too. Which do you mean?"
            return rival if dialogue.choose("meant", question, first.span, choices) == "line" else first
    return first


def _not_understood(terms: Terms, dialogue: Dialogue) -> None:
    count = next((index for index in range(1, len(terms)) if may_end_before(terms[index:])), len(terms))
    suggestion = next(filter(None, (meaning_in("suggestions", said(term)) for term in terms[:count])), _EXAMPLES)
    span = span_of(terms[:count])
    dialogue.refuse(f"I did not understand “{dialogue.inquiry.quote(span)}”. Try {suggestion}.", span)
