"""Telling "Quote Acme ..." from the description of an invoice, and reading how long the offer stands."""

import re
from calendar import monthrange
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta

from app.reading.lexing.conventions import conventions_in
from app.reading.lexing.lexer import lex
from app.reading.lexing.terms import Kind, Term, When

_OPENING = re.compile(
    r"""\s{0,20}(?:(?:please|can\ you|could\ you|i\ need|i\ want|i['’]d\ like)(?:\ to)?,?\s+){0,2}
    (?:(?:make|create|draft|write|prepare|send|new)\s+(?:up\s+|me\s+)?)?(?:an?\s+)?(?:new\s+)?
    (?:quote\s+)?(?P<word>quotation|quote|estimate)(?:\s*:\s*|\s+)(?=\S)(?P<joint>(?:for|to)\s)?""",
    re.IGNORECASE | re.VERBOSE,
)
# An earlier quote is named, or a guess is made: "Quote Q-12 was accepted", "estimate 3 hours".
_NO_CLIENT = re.compile(r"(?:q-?|#|no\.? ?|number |ref\.? )\d|(?:was|is|accepted|approved|agreed)\b", re.IGNORECASE)
_VALIDITY = re.compile(
    r"(?:[,;(]\s?|\band )?(?:\b(?:the |this )?(?:quote|offer) (?:is )?)?"
    r"\b(?:valid(?:ity)?:?(?: for| until| till| through| thru| to)?|(?:good|open) (?:for|until|till|through)"
    r"|expir(?:es|ing|y):?(?: in| on| after)?) (?:the )?",
    re.IGNORECASE,
)
_PERIOD = re.compile(r"(?P<count>\w{1,12}(?:-[a-z]{3,5})?)[ -]?(?P<unit>day|week|month|year)s?\b", re.I)
_END_OF_MONTH = re.compile(r"end of (?:the |this )?month\b", re.IGNORECASE)
_LONGEST_COUNT = 3650


@dataclass(frozen=True)
class QuoteRequest:
    rest: str
    """For the reader of descriptions. As long as the text, so that its spans hold."""
    expires: date | None = None
    """None where the text does not say."""
    unread: str = ""
    """Words on the expiry that name no day, such as "valid until 31 February"."""


def read_quote_request(text: str, today: date, country: str) -> QuoteRequest | None:
    opening = _OPENING.match(text)
    if opening is None or _NO_CLIENT.match(text, opening.end()):
        return None
    if opening["word"].lower() == "estimate" and not opening["joint"] and not text[opening.end()].isupper():
        return None
    return read_validity("Bill".ljust(opening.end()) + text[opening.end() :], today, country)


def read_validity(rest: str, today: date, country: str) -> QuoteRequest:
    """Takes the words on the expiry out of any text."""
    unread = ""
    for cue in list(_VALIDITY.finditer(rest))[:5]:
        following = rest[cue.end() : cue.end() + 60]
        expires, length = _expiry(following, today, country)
        if expires:
            end = cue.end() + length + ("(" in cue[0] and following[length : length + 1] == ")")
            return QuoteRequest(rest[: cue.start()].ljust(end) + rest[end:], expires)
        if length or cue[0].lower().removesuffix("the ").endswith(("until ", "till ")):
            unread = (cue[0] + re.split(r"[,;\n]", following)[0]).strip(",;( .")
    return QuoteRequest(rest, unread=unread)


def _expiry(text: str, today: date, country: str) -> tuple[date | None, int]:
    """The day that the text begins with, and how many characters say it."""
    if said := _END_OF_MONTH.match(text):
        return today.replace(day=monthrange(today.year, today.month)[1]), said.end()
    if (said := _PERIOD.match(text)) and (count := _count(said["count"], country)):
        days, months = {"day": (1, 0), "week": (7, 0), "month": (0, 1), "year": (0, 12)}[said["unit"].lower()]
        return _months_on(today, months * count) + timedelta(days * count), said.end()
    first = _first_term(text, country)
    if first and first.kind is Kind.DATE and first.when:
        return _next(first.when, today), first.end
    return None, 0


def _months_on(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def _first_term(text: str, country: str) -> Term | None:
    return next(iter(lex(text, conventions_in(country))), None)


def _count(word: str, country: str) -> int:
    if word.lower() in ("a", "one"):
        return 1
    term = _first_term(word, country)
    return int(term.value) if term and term.is_whole and term.value <= _LONGEST_COUNT else 0


def _next(when: When, today: date) -> date | None:
    if when.weekday is not None:
        return today + timedelta((when.weekday - today.weekday() - 1) % 7 + 1)
    for ahead in (0, 1):
        start = _months_on(today, ahead * (12 if when.month else 1))
        with suppress(ValueError):
            day = date(when.year or start.year, when.month or start.month, when.day or 0)
            if when.year or day >= today:
                return day
    return None
