"""A typed time entry: "2.5h on the Acme homepage yesterday". What is in doubt becomes a question."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction

from app.domain.quantity import Unit
from app.reading.lexing.conventions import conventions_in
from app.reading.lexing.lexer import lex
from app.reading.lexing.terms import Form, Kind, Term, When
from app.reading.orders.names import find_names

MAX_LENGTH = 500
Span = tuple[int, int]

_UNBILLABLE = re.compile(
    r"\(?\b(?:(?:non|not|un)[- ]?(?:billable|chargeable)|no charge|free of charge|pro bono|unpaid$|for free"
    r"|(?:don['’]?t|do not) (?:bill|charge)(?: (?:it|this|them))?)\b\)?",
    re.IGNORECASE,
)
_BILLABLE = re.compile(r"\(?\bbillable\b\)?", re.IGNORECASE)
_RELATIVE = re.compile(
    r"\b(?:(?P<two>(?:the )?day before yesterday)|(?P<one>yesterday|last night)|(?P<ago>\d\d?) days? ago"
    r"|(?P<vague>tomorrow|(?:last|this|next|a|\w+) (?:week|month)s? ago|(?:last|this|next) (?:week(?:end)?|month)"
    r"|(?:in|during) (?:january|february|march|april|may|june|july|august|september|october|november|december)(?! ?\d)"
    r"|\w+ days? ago|every \w+|(?:each|a|per) day|daily)|today|tonight|this (?:morning|afternoon|evening))\b(?!['’]s)",
    re.IGNORECASE,
)
_MINUTES = re.compile(r"(?<![\w$€£.,])(\d{1,3})m\b")
_CLOCK_SPAN = re.compile(r"(?<![\w:./-])\d\d?(?::\d\d)? ?(?:-|–|to) ?\d\d?(?::\d\d)?(?![\w:/-])")
_CHANGES_THE_HOURS = re.compile(
    r"\b(?:minus|less|excluding|except|each|twice|\d times|(?:with|incl\w*|no) (?:\w+ )?(?:break|lunch))\b",
    re.IGNORECASE,
)
_LEADS_TO_CUT = re.compile(r"\b(?:on|for|from|between|last|this|about|around)\s+(?:the\s+)?$", re.IGNORECASE)
_OPENING = re.compile(r"^(?:(?:i|we|log|logged|add|spent|worked|working|did|of|on|for|the)(?:\s+|$))+", re.IGNORECASE)


@dataclass(frozen=True)
class TypedEntry:
    """With a `question`, nothing may be stored. `client` is a saved client's name, or empty if none was named."""

    hours: Fraction | None = None
    day: date | None = None
    client: str = ""
    description: str = ""
    billable: bool = True
    question: str = ""


class _DoubtError(Exception):
    """Carries the question to ask."""


def read_entry(text: str, today: date, country: str, client_names: Iterable[str]) -> TypedEntry:
    text = " ".join(text.split())
    if len(text) > MAX_LENGTH:
        return TypedEntry(question=f"Can you say that in {MAX_LENGTH} characters or fewer?")
    names = find_names(text, tuple(client_names))
    # Hidden from the lexer, so that "24 Hour Fitness" gives no hours and "2 days ago" no days of work.
    rest = _blanked(text, [(start, end) for start, end, _ in names])
    relative, unbillable = list(_RELATIVE.finditer(rest)), list(_UNBILLABLE.finditer(rest))
    cuts = [each.span() for each in (*relative, *unbillable, *_BILLABLE.finditer(rest))]
    rest = _blanked(rest, cuts)
    terms = lex(rest, conventions_in(country))
    dated = [term for term in terms if term.kind is Kind.DATE and not text[term.end :].startswith(("'s", "’s"))]
    try:
        hours, span = _hours(rest, terms)
        day = _day(relative, dated, today)
        client = _client({name for _, _, who in names for name in who.matches})
    except _DoubtError as doubt:
        return TypedEntry(question=str(doubt))
    cuts += [span, *((term.start, term.end) for term in dated)]
    return TypedEntry(hours, day, client, _description(text, cuts), billable=not unbillable)


def _hours(text: str, terms: list[Term]) -> tuple[Fraction, Span]:
    if any(term.kind is Kind.MONEY and term.per for term in terms):
        raise _DoubtError("The rate comes from the engagement. Can you give the time without it?")
    lengths = [term for term in terms if term.kind is Kind.DURATION]
    if any(term.unit is not Unit.HOURS for term in lengths):
        raise _DoubtError("How many hours was that, and on which day?")
    if any(term.upto or term.other for term in lengths) or re.search(r"(?:^| )[-−]\d", text):
        raise _DoubtError("How many hours exactly?")
    found = [(term.value, (term.start, term.end)) for term in lengths] or _unlabelled(text, terms)
    if not found:
        raise _DoubtError("How long did it take? Write it as 2.5h, 90 min or 9am-1pm.")
    hours, span = found[0]
    if len(found) > 1:
        raise _DoubtError("That gives more than one length of time. How many hours in all?")
    if _is_multiplied(terms, span) or _CHANGES_THE_HOURS.search(text):
        raise _DoubtError("How many hours is that in all?")
    if not 0 < hours <= 24:
        raise _DoubtError("An entry holds up to 24 hours of one day. How many hours was it?")
    return hours, span


def _is_multiplied(terms: list[Term], span: Span) -> bool:
    """As in "three 2h sessions", "3 calls of 30 min" and "2h x 3"."""
    before = " ".join("#" if term.kind is Kind.NUMBER else term.word for term in terms if term.end <= span[0])
    after = " ".join(term.word for term in terms if term.start >= span[1])
    return bool(re.search(r"#(?: [x*]| or| \w+ (?:of|at))?$", before) or re.match(r"(?:[x*]|or|times) #", after))


def _unlabelled(text: str, terms: list[Term]) -> list[tuple[Fraction, Span]]:
    """45m, 1:30 and 9-5, which the invoice lexer leaves alone since they mean other things beside prices."""
    found = [(Fraction(int(each[1]), 60), each.span()) for each in _MINUTES.finditer(text)]
    for each in _CLOCK_SPAN.finditer(text):
        if each.start() == 0 or text[: each.start()].lower().endswith(("from ", "worked ")):
            spans = [term for term in lex(f"worked {each[0]} /h", conventions_in("US")) if Form.CLOCK in term.forms]
            found += [(term.value, each.span()) for term in spans if term.kind is Kind.DURATION]
    for term in terms:
        opens = not text[: term.start].strip() or text[: term.start].lower().endswith(("spent ", "log ", "for "))
        # "10:30 call" may be when it began.
        if opens and term.kind is Kind.TIME and Form.MERIDIEM not in term.forms and not found and term.value < 7:
            found.append((term.value, (term.start, term.end)))
    return found


def _day(relative: list[re.Match[str]], dated: list[Term], today: date) -> date:
    if any(each["vague"] for each in relative):
        raise _DoubtError("On which day was that?")
    days = {today - timedelta(2 if each["two"] else 1 if each["one"] else int(each["ago"] or 0)) for each in relative}
    whens = [term.when for term in dated if term.when]
    days |= {_latest(when, today) for when in whens if when.weekday is None}
    weekdays = {when.weekday for when in whens if when.weekday is not None}
    days = days or {today - timedelta((today.weekday() - weekday) % 7) for weekday in weekdays} or {today}
    day = days.pop()
    if days or weekdays - {day.weekday()}:
        raise _DoubtError("That names more than one day. Which is it?")
    if day > today:
        raise _DoubtError("That day is still to come. When was the work done?")
    return day


def _latest(when: When, today: date) -> date:
    """Work lies in the past: in January, "Dec 30" is last year's. A day soon to come is not taken for last year's."""
    before = today.replace(day=1) - timedelta(1)
    if when.month:
        months = [(year, when.month) for year in ([when.year] if when.year else [today.year, today.year - 1])]
    else:
        months = [(today.year, today.month), (before.year, before.month)]
    for year, month in months:
        with suppress(ValueError):
            day = date(year, month, when.day or 0)
            if when.year or day <= today or (when.month and (day - today).days < 180):
                return day
    raise _DoubtError("That is not a day in the calendar. When was the work done?")


def _client(names: set[str]) -> str:
    if len(names) > 1:
        raise _DoubtError(f"Which client: {' or '.join(sorted(names)[:5])}?")
    return next(iter(names), "")


def _description(text: str, cuts: list[Span]) -> str:
    widened = [(lead.start() if (lead := _LEADS_TO_CUT.search(text[:start])) else start, end) for start, end in cuts]
    words = re.sub(r"\(\)| (?=[,;])", "", " ".join(_blanked(text, widened).split()))
    words = _OPENING.sub("", words.strip(" ,;:.-–—"))
    return words[:1].upper() + words[1:] if words.split(" ")[0].islower() else words


def _blanked(text: str, spans: Iterable[Span]) -> str:
    for start, end in spans:
        text = text[:start] + " " * (end - start) + text[end:]
    return text
