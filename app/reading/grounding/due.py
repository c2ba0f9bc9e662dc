"""Payment terms and the service date, from their words and today's date."""

from calendar import monthrange
from datetime import date, timedelta

from app.domain.errors import InvalidInput
from app.domain.quantity import Unit
from app.domain.terms import Terms
from app.reading.lexing.terms import Kind, Term, When
from app.reading.vocabulary import meanings

_ANY_DAY = date(2000, 1, 1)


def terms_from(said: list[Term], today: date) -> Terms | None:
    """None if the words name no possible date."""
    try:
        return _terms(said, today)
    except (InvalidInput, ValueError, OverflowError):
        return None


def names_a_date(said: list[Term]) -> bool:
    return any(term.when for term in said) or terms_from(said, _ANY_DAY) is not None


def _terms(said: list[Term], today: date) -> Terms | None:
    dates = sorted((term.when for term in said if term.when), key=lambda when: when.day is None)
    text = f" {' '.join(term.word for term in said)} "
    named = [
        (len(phrase), meaning) for phrase, meaning in meanings("dates", "deadline").items() if f" {phrase} " in text
    ]
    if dates:
        return Terms.on(_next_such_day(dates[0], today, next_month=" next month " in text))
    for term in said:
        if term.kind is Kind.DURATION and term.unit is Unit.MONTHS:
            return Terms.on(_months_on(today, int(term.value)))
        if (term.kind is Kind.DURATION and term.unit is not Unit.HOURS) or term.is_whole:
            return Terms(int(term.value * (7 if term.unit is Unit.WEEKS else 1)))
        if term.kind is Kind.CODE and term.word[1:].isdecimal():
            return Terms(int(term.word[1:]))
    return _named(max(named)[1], today) if named else Terms(0) if " today " in text else None


def _named(meaning: str, today: date) -> Terms:
    if meaning in ("now", "fortnight"):
        return Terms(14 if meaning == "fortnight" else 0)
    if meaning == "tomorrow":
        return Terms.on(today + timedelta(days=1))
    month = _months_on(today, 1) if meaning == "next_month_end" else today
    return Terms.on(month.replace(day=monthrange(month.year, month.month)[1]))


def _months_on(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def _next_such_day(when: When, today: date, *, next_month: bool) -> date:
    if when.day is None:
        return today + timedelta(days=((when.weekday or 0) - today.weekday() - 1) % 7 + 1)
    if when.year and when.month:
        return date(when.year, when.month, when.day)
    start = _months_on(today.replace(day=1), 1) if next_month else today
    days = (start + timedelta(days=offset) for offset in range(367))
    for day in days:
        if day.day == when.day and when.month in (None, day.month):
            return day
    raise ValueError("no such day")


def service_day(when: When | None, today: date) -> date | None:
    """The nearest such date: work is mostly billed after it is done, and sometimes just before."""
    if when is None or when.day is None or when.month is None:
        return None
    for year in [when.year] if when.year else [today.year + 1, today.year, today.year - 1]:
        try:
            day = date(year, when.month, when.day)
        except ValueError:
            continue
        if (when.year and 1990 <= year <= 2199) or (not when.year and day <= today + timedelta(days=60)):
            return day
    return None
