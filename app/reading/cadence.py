"""The words that make a description a recurring invoice: its rhythm, day, start, end and count."""

import re
from dataclasses import dataclass
from datetime import date, timedelta

from app.domain.errors import InvalidInput
from app.domain.schedule import LAST_DAY, WEEKDAYS, Rhythm, Schedule, months_after
from app.reading.lexing.conventions import conventions_in
from app.reading.proposal import Span

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_NUMBERS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")
_UNITS = {"week": Rhythm.WEEKLY, "month": Rhythm.MONTHLY, "quarter": Rhythm.QUARTERLY, "year": Rhythm.YEARLY}
_MULTIPLES = {("month", 3): Rhythm.QUARTERLY, ("month", 12): Rhythm.YEARLY}

_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?"
    r"|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\b"
)
_NUMBER = rf"(?:\d{{1,4}}|{'|'.join(_NUMBERS)})"
_UNIT, _WEEKDAY = "(?:week|month|quarter|year)", f"(?:{'|'.join(WEEKDAYS)})"
_DAY, _YEAR = r"\d\d?(?:st|nd|rd|th)?\b", r"(?:,? 20\d\d\b)?"
_NTH = r"(?:\d\d?(?:st|nd|rd|th)|first|last)"
_DATE = (
    rf"(?:20\d\d-\d\d-\d\d|\d\d?[/.]\d\d?[/.](?:20)?\d\d\b|(?:the )?{_DAY} (?:of )?{_MONTH}{_YEAR}"
    rf"|{_MONTH}(?: {_DAY}(?![,.]\d))?{_YEAR}|today|tomorrow|(?:next|this) (?:week|month|year)|(?:next )?{_WEEKDAY})"
)
_ADVERB = "(?:weekly|monthly|quarterly|yearly|annually)"
_ODD = (
    r"(?:fortnightly|daily|(?:bi|semi|half)-?(?:weekly|monthly|annually|yearly)|twice (?:a|per|every|each) \w+"
    r"|(?:every|each) (?:fortnight|day|weekday))"
)
# "Monthly" says how often to bill only where no noun follows it: not in "monthly retainer".
_ALONE = r"(?= ?(?:$|[,;:.\n$€£\d])| (?:for|on|from|starting|beginning|until|till|through|to|at|in|and|plus|net|due)\b)"


def _pattern(source: str) -> re.Pattern[str]:
    return re.compile(r"(?<![\w-])" + source.replace(" ?", r"[ \t]{0,3}").replace(" ", r"\s{1,3}"), re.IGNORECASE)


_RHYTHM = _pattern(
    rf"(?:(?:on |at )?(?:the )?(?P<nth>{_NTH}|start|beginning|end)(?: day)? of )?"
    rf"(?:(?:every|each) (?:(?:(?P<times>{_NUMBER}|other|second|third) )?(?:calendar )?"
    rf"(?:(?P<unit>{_UNIT})s?|(?P<weekday>{_WEEKDAY}))\b(?!['’-]|\s+of\b))"
    rf"|(?:(?:recurring|repeating|repeats?|billed) )?(?:(?P<odd>{_ODD})|(?P<adverb>{_ADVERB})){_ALONE}"
    rf"|(?:set up )?(?:an? )?recurring (?P<named>{_ADVERB}|annual)\b)"
)
_ODD_DAY = _pattern(
    rf"(?:{_NTH}|second|third|fourth) (?:(?:{_WEEKDAY}|(?:business|working) day|weekday)|and (?:the )?{_NTH})\b"
)
_ON_DAY = _pattern(rf"on the (?P<nth>{_NTH})(?: day)?(?: of the month)?{_ALONE}")
_ON_WEEKDAY = _pattern(rf"on (?P<weekday>{_WEEKDAY})s?\b")
_START = _pattern(rf"(?:(?:starting|beginning|starts?|commencing)(?: (?:on|in|from))?|from) (?P<date>{_DATE})")
_ON_DATE = _pattern(rf"(?:on|in) (?P<date>{_DATE})")
_END = _pattern(
    rf"(?:until|till|through|thru|ending(?: (?:on|in))?|up to|to) (?:(?:the )?end of )?"
    rf"(?P<date>{_DATE}|the year|20\d\d\b)"
)
_COUNT = _pattern(
    rf"(?:for (?:the next )?(?P<length>{_NUMBER}|a) (?P<unit>{_UNIT})s?\b(?! of)"
    rf"|(?:for )?(?P<times>{_NUMBER}) (?:times|invoices|payments|instal?lments)\b)"
)
# "3 months at $50 each month" and "4 visits, one every week" are work already counted.
_COUNTED = _pattern(rf"{_NUMBER} (?:{_UNIT}s (?:of|at|@|x)|(?:visits|sessions|lessons|classes|days at))\b")
# So is "every Monday in March".
_WITHIN = _pattern(rf"(?:week|\w{{0,6}}day|daily|weekly) (?:in|during|throughout|for) {_MONTH}")
_NOT_THE_BILLING = re.compile(r"\b(?:due|payable|paid|pays?|interest|late fee|by)\b[^,;.\n]{0,12}$|%\s?$", re.I)
_UNSUPPORTED = "“{}” is not a rhythm that can be scheduled. Choose weekly, monthly, quarterly or yearly, on one day."


@dataclass(frozen=True)
class Cadence:
    schedule: Schedule | None
    """None where `problem` says why the words make none."""
    spans: tuple[Span, ...]
    rest: str
    """The text with those words blanked, so that every other span still holds."""
    problem: str = ""


def read_cadence(text: str, today: date, country: str) -> Cadence | None:
    words = _Words(text, today, conventions_in(country).month_first)
    odd_day = _ODD_DAY.search(text)
    found = words.take(_RHYTHM)
    if found is None or _WITHIN.search(text) or _is_a_name(text, found):
        return None
    if _COUNTED.search(text) and not found["nth"] and not _START.search(text):
        return None
    schedule, problem = None, ""
    try:
        if odd := odd_day or words.take(_RHYTHM):
            raise InvalidInput("rhythm", _UNSUPPORTED.format(odd[0] if odd_day else f"{found[0]} … {odd[0]}"))
        schedule = words.schedule(found)
    except InvalidInput as error:
        problem = str(error)
    for pattern in (_START, _END, _COUNT, _ON_DAY) if problem else ():
        words.take(pattern)
    return Cadence(schedule, tuple(sorted(words.spans)), words.rest, problem)


def _is_a_name(text: str, found: re.Match[str]) -> bool:
    """As in "Gardeners Weekly"."""
    before = text[: found.start()].rstrip(" ").rpartition(" ")[2]
    return found[0].istitle() and found[0].isalpha() and before.istitle() and before.isalpha()


def _number(word: str) -> int:
    word = word.lower()
    if word in _NUMBERS:
        return _NUMBERS.index(word) + 1
    named = {"other": 2, "second": 2, "third": 3, "last": LAST_DAY, "end": LAST_DAY}
    return int(word.rstrip("stndrh")) if word[0].isdigit() else named.get(word, 1)


def _rhythm(found: re.Match[str]) -> Rhythm:
    if adverb := (found["adverb"] or found["named"] or "").lower():
        return Rhythm.YEARLY if adverb.startswith("annual") else Rhythm(adverb)
    unit, times = (found["unit"] or "week").lower(), _number(found["times"] or "1")
    rhythm = _UNITS[unit] if times == 1 else _MULTIPLES.get((unit, times))
    if found["odd"] or rhythm is None or (rhythm is Rhythm.WEEKLY and found["nth"]):
        raise InvalidInput("rhythm", _UNSUPPORTED.format(found[0]))
    return rhythm


def _on_weekday(since: date, name: str) -> date:
    return since + timedelta(days=(WEEKDAYS.index(name.capitalize()) - since.weekday()) % 7)


class _Words:
    def __init__(self, text: str, today: date, month_first: bool) -> None:
        self.rest, self.today, self.month_first = text, today, month_first
        self.spans: list[Span] = []

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        for found in pattern.finditer(self.rest):
            start, end = found.span()
            if not _NOT_THE_BILLING.search(self.rest[max(0, start - 30) : start]):
                self.spans.append(Span(start, end))
                self.rest = self.rest[:start] + " " * (end - start) + self.rest[end:]
                return found
        return None

    def schedule(self, found: re.Match[str]) -> Schedule:
        rhythm = _rhythm(found)
        begun = self.take(_START) or (self.take(_ON_DATE) if rhythm is Rhythm.YEARLY else None)
        start, day = self._date(begun["date"], self.today) if begun else self.today, None
        if rhythm is Rhythm.WEEKLY:
            if named := found if found["weekday"] else self.take(_ON_WEEKDAY):
                start = _on_weekday(start, named["weekday"])
        elif named := found if found["nth"] else self.take(_ON_DAY):
            day = _number(named["nth"])
            # "The 1st of every quarter" is the calendar's, unless a start says otherwise.
            step = 1 if begun or not found["nth"] else rhythm.months
            start = self._first_on(start, day, step)
        ended = self.take(_END)
        end = self._date(ended["date"], start, last=True) if ended else None
        return Schedule(rhythm, start, day, end, self._count(rhythm))

    def _first_on(self, since: date, day: int, step: int) -> date:
        if not 1 <= day <= LAST_DAY:
            raise InvalidInput("day", f"No month has a day {day}.")
        dates = (months_after(since, months, day) for months in range(13))
        return next(each for each in dates if each >= since and (each.month - (day != LAST_DAY)) % step == 0)

    def _count(self, rhythm: Rhythm) -> int | None:
        found = self.take(_COUNT)
        if found is None or found["times"]:
            return _number(found["times"]) if found else None
        length, unit = _number(found["length"]), _UNITS[found["unit"].lower()]
        if unit is rhythm:
            return length
        if rhythm.months and unit.months and length * unit.months % rhythm.months == 0:
            return length * unit.months // rhythm.months
        raise InvalidInput("count", f"How many {rhythm} invoices is “{found[0]}”? Give a number or an end date.")

    def _date(self, written: str, since: date, *, last: bool = False) -> date:
        """Without a year, the next such date. A month alone means its first day, or with `last` its last."""
        words, today = " ".join(written.lower().split()), self.today
        edge = LAST_DAY if last else 1
        relative = {
            "today": today,
            "tomorrow": today + timedelta(days=1),
            "this week": today + timedelta(days=6 - today.weekday()) if last else today,
            "next week": today + timedelta(days=(13 if last else 7) - today.weekday()),
            "this month": months_after(today, 0, edge),
            "next month": months_after(today, 1, edge),
            "next year": date(today.year + 1, 12 if last else 1, edge),
        } | dict.fromkeys(("this year", "the year"), date(since.year, 12, 31) if last else today)
        if words in relative:
            return relative[words]
        if words.endswith("day"):
            return _on_weekday(since + timedelta(days=words.startswith("next")), words.split()[-1])
        try:
            return self._calendar_date(words, since, edge)
        except ValueError:
            raise InvalidInput("start", f"“{written}” is not a date in the calendar.") from None

    def _calendar_date(self, words: str, since: date, edge: int) -> date:
        figures = [int(each) for each in re.findall(r"\d+", words)]
        month = next((index for index, name in enumerate(_MONTHS, 1) if name in words), None)
        if month is None:
            if figures[0] > 999:
                return date(figures[0], figures[1], figures[2]) if figures[1:] else date(figures[0], 12, 31)
            first, second, year = figures
            month_first = second > 12 or (first <= 12 and self.month_first)
            return date(2000 + year % 100, *((first, second) if month_first else (second, first)))
        day = next((each for each in figures if each < 100), None)
        passed = (month, LAST_DAY if day is None else day) < (since.month, since.day)
        year = next((each for each in figures if each > 999), since.year + passed)
        return months_after(date(year, month, 1), 0, edge) if day is None else date(year, month, day)
