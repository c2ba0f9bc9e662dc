"""Payment terms and the service date, from their words and today's date."""

import re
from calendar import FRIDAY, monthrange
from datetime import date, timedelta
from fractions import Fraction

from app.domain.errors import InvalidInput
from app.domain.quantity import Unit
from app.domain.terms import Terms
from app.reading.lexing.terms import Kind, Term, When
from app.reading.vocabulary import meanings, table

_DAYS_IN = {None: Fraction(1), Unit.HOURS: Fraction(1, 24), Unit.DAYS: Fraction(1), Unit.WEEKS: Fraction(7)}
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
    text = f" {' '.join(term.word for term in said)} "
    if when := _date_in(said):
        return Terms.on(_next_such_day(when, today, next_month=" next month " in text or " following month " in text))
    if period := next(filter(None, (_period(term, today) for term in said)), None):
        return period
    months = [int(month) for word, month in meanings("dates", "month").items() if f" end of {word} " in text]
    if months:
        return Terms.on(_month_end(_months_on(today, (months[0] - today.month) % 12)))
    named = [phrase for phrase in meanings("dates", "deadline") if f" {phrase} " in text]
    return _named(meanings("dates", "deadline")[max(named, key=len)], today) if named else None


def _date_in(said: list[Term]) -> When | None:
    """Of "Friday, March 6" the day of the month counts. Here a bare "15th" is a day too."""
    dates = [term.when for term in said if term.when]
    ordinals = [found for term in said if (found := re.fullmatch(r"(\d\d?)(st|nd|rd|th)", term.word))]
    dates += [When(int(found[1])) for found in ordinals]
    dates += [When(day) for term in said if (day := table("figures")["ordinal"].get(term.word))]
    return min(dates, key=lambda when: when.day is None, default=None)


def _period(term: Term, today: date) -> Terms | None:
    if term.unit is Unit.MONTHS and term.value.denominator == 1:
        return Terms.on(_months_on(today, int(term.value)))
    if term.kind is Kind.CODE and re.fullmatch(r"n\d{1,3}", term.word):
        return Terms(int(term.word[1:]))
    is_period = term.kind in (Kind.NUMBER, Kind.DURATION) and term.unit in _DAYS_IN
    days = term.value * _DAYS_IN[term.unit] if is_period else None
    return Terms(int(days)) if days is not None and days.denominator == 1 else None


def _named(meaning: str, today: date) -> Terms:
    friday = today + timedelta(days=(FRIDAY - today.weekday()) % 7)
    days = {
        "tomorrow": today + timedelta(days=1),
        "week_end": friday,
        "next_week_end": today + timedelta(days=7 + FRIDAY - today.weekday()),
        "month_end": _month_end(today),
        "next_month_end": _month_end(_months_on(today, 1)),
    }
    return Terms.on(days[meaning]) if meaning in days else Terms({"now": 0, "week": 7, "fortnight": 14}[meaning])


def _month_end(day: date) -> date:
    return day.replace(day=monthrange(day.year, day.month)[1])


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
