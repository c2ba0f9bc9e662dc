"""What multiplies or shortens a quantity: "3 days, 8 hours a day", "two cleaners", "less 30 minutes for lunch"."""

from app.domain.quantity import Unit
from app.reading.builtin.passage import Passage, Piece, Role
from app.reading.builtin.prices import counts_something, nouns_after
from app.reading.lexing.clock import hours_between
from app.reading.lexing.rates import EACH, thing
from app.reading.lexing.terms import Form, Kind
from app.reading.roles import LineReading

_STARTS = ("from", "started", "start", "arrived", "there", "began", "in", "onsite", "site", "up", "arrival", "on")
_ENDS = (
    "until",
    "till",
    "til",
    "to",
    "finished",
    "left",
    "out",
    "done",
    "ended",
    "end",
    "wrapped",
    "off",
    "finish",
    "stopped",
    "up",
)
_SPANS_OF_TIME = (Unit.HOURS, Unit.DAYS, Unit.WEEKS, Unit.MONTHS)


def join_times(passage: Passage) -> None:
    """ "Got there at 8:30 and left at 2pm" is a length of time."""
    times = passage.open(Kind.TIME)
    for start, end in zip(times, times[1:], strict=False):
        if start.kind is Kind.TIME and start.role is None and end.index - start.index < 30:
            hours = hours_between(start, end)
            if hours and start.lead(5).says(*_STARTS) and end.lead(5).says(*_ENDS):
                start.kind, start.unit, start.value = Kind.DURATION, Unit.HOURS, hours
                start.forms = frozenset({Form.CLOCK})
                end.role = Role.QUANTITY


def is_break(duration: Piece) -> bool:
    if duration.unit is not Unit.HOURS:
        return False
    if duration.has("pause") or duration.lead(3).says("minus", "less", "deduct", "subtract", "excluding"):
        return True
    return duration.near(2, 4).has("pause") and duration.value <= 2 and Form.CLOCK not in duration.forms


def take_breaks(passage: Passage, line: LineReading, base: Piece) -> None:
    for duration in passage.open(Kind.DURATION).where(is_break):
        earlier = passage.between(base, duration).where(lambda piece: piece.unit is Unit.HOURS and not is_break(piece))
        if duration.index > base.index and not earlier and base.unit is Unit.HOURS:
            around = duration.sentence if not duration.listed else duration.row
            unpaid = (
                duration.has("pause")
                or around.has("deduct", "not_billed", "discount")
                or around.says("unpaid", "excluding", "off", "out")
            )
            if unpaid:
                line.breaks.append(duration)
                duration.role = Role.QUANTITY
                duration.near(4, 5).where(
                    lambda piece: piece.has("deduct", "pause", "not_billed") or piece.word == "off"
                ).claim(Role.FORMAT)


def take_repeats(passage: Passage, line: LineReading, base: Piece) -> None:
    """Follows the chain outward: hours a day, days a week, weeks."""
    current: Piece | None = base
    while current and (current := _repeat_of(passage, current)):
        line.factors.append(current)
        current.role = Role.QUANTITY


def _repeat_of(passage: Passage, base: Piece) -> Piece | None:
    reach = base.row if base.listed or base.per else base.sentence
    others = reach.open(Kind.NUMBER, Kind.DURATION).where(lambda other: _may_repeat(passage, base, other))
    others.sort(key=lambda other: abs(other.index - base.index))
    per = base.per or _said_per(base)
    for other in others:
        if _is_counted_by(other, per) or _are_linked(passage, base, other):
            base.near(4, 4).where(lambda piece: piece.word in ("each", "apiece")).claim(Role.FORMAT)
            return other
    return None


def _may_repeat(passage: Passage, base: Piece, other: Piece) -> bool:
    if (passage.between(base, other).holds(Role.PRICE) and not base.per) or (
        other.before.has("weak_label") and other.kind is Kind.NUMBER
    ):
        return False
    if other.kind is Kind.NUMBER:
        return Form.ATTRIBUTIVE not in other.forms or nouns_after(other).has("crew")
    return other.unit is not None and (
        base.unit is None or _SPANS_OF_TIME.index(other.unit) > _SPANS_OF_TIME.index(base.unit)
    )


def _said_per(base: Piece) -> str:
    """The "each" of "4 sessions, each 2 hours long"."""
    tail = base.near(0, 4)
    return EACH if base.lead(3).says("each") or (tail.says("each", "apiece") and not tail.says("way")) else ""


def _is_counted_by(other: Piece, per: str) -> bool:
    if not per:
        return False
    if other.kind is Kind.DURATION:
        return per == EACH or other.unit == per
    things = {thing(noun.word) for noun in nouns_after(other)}
    days = per == "days" and not things.isdisjoint(
        ("night", "morning", "evening", "afternoon", "shift", "saturday", "sunday", "weekday")
    )
    return per in things or days or (per not in ("days", "weeks", "months") and counts_something(other))


def _are_linked(passage: Passage, base: Piece, other: Piece) -> bool:
    gap = passage.between(base, other)
    if any(piece.is_figure and piece.role is not Role.NOISE for piece in gap):
        return False
    words = gap.where(lambda piece: piece.is_content and piece.word != "x")
    if gap.says("x", "*", "times") and len(words) <= 3:
        return True
    if other.kind is Kind.DURATION:
        listed_days = Form.CLOCK in base.forms and len(words) <= 2 and not gap.says("and")
        return other.unit is Unit.DAYS and (
            listed_days or (len(gap) == 1 and gap.says("of") and other.index < base.index)
        )
    if base.kind is not Kind.DURATION:
        return False
    # "three 45-minute lessons", "4 sessions of 2 hours", "2 cleaners for 3 hours"
    if other.after is base and other.is_whole:
        return True
    if nouns_after(other).has("crew") or other.tail(2).has("crew"):
        return (
            len(words) <= 3
            and not gap.says("and", "plus", "+")
            and not base.near(2, 3).says("total", "combined", "between", "man")
            and not other.lead(3).says("for", "with", "to")
        )
    of_that_length = (
        gap and gap[-1].word == "of" and other.index < base.index and counts_something(other) and len(words) <= 3
    )
    return (bool(of_that_length) and not gap.says("total")) or (
        Form.CLOCK in base.forms
        and nouns_after(other).says("nights", "shifts", "evenings", "mornings", "afternoons", "saturdays", "sundays")
    )


def join_frequencies(passage: Passage) -> None:
    """In "three nights a week" and "2 hours of piano per day" the last words belong to the figure."""
    for figure in passage.open(Kind.NUMBER, Kind.DURATION):
        if figure.per or figure.role:
            continue
        words = figure.near(0, 4)
        following = words[-1].after
        said = next((piece for piece in words if piece.word in ("per", "every", "each", "/")), None)
        if said and said.after.word in ("day", "week", "month", "wk"):
            figure.per = {"wk": "weeks"}.get(said.after.word, f"{said.after.word}s")
            Stretch([said, said.after]).claim(Role.FORMAT)
        elif following.unit and following.text.lower() in ("a day", "a week", "a month") and len(words) > 1:
            if following.clause is figure.clause and words[-1].is_content:
                figure.per, following.role = following.unit.value, Role.FORMAT
        if figure.per:
            figure.tags.add("frequency")
