"""A schedule as form fields, and back."""

from app.domain.errors import InvalidInput
from app.domain.schedule import LAST_DAY, Rhythm, Schedule, months_after
from app.web.forms.form import Form


def fields_of(schedule: Schedule) -> dict[str, str]:
    return {
        "rhythm": schedule.rhythm,
        "start": schedule.start.isoformat(),
        "day": str(schedule.day or ""),
        "last_day": "on" if schedule.day == LAST_DAY else "",
        "end": schedule.end.isoformat() if schedule.end else "",
        "count": str(schedule.count or ""),
    }


def schedule_in(form: Form) -> Schedule:
    if form["rhythm"] not in list(Rhythm):
        raise InvalidInput("rhythm", "Choose how often to bill.")
    rhythm, start = Rhythm(form["rhythm"]), form.day("start")
    if start is None:
        raise InvalidInput("start", "Give the date of the first invoice.")
    day = None
    if rhythm.months and form["last_day"]:
        day, start = LAST_DAY, months_after(start, 0, LAST_DAY)
    elif rhythm.months and form["day"] in ("29", "30") and months_after(start, 0, int(form["day"])) == start:
        # "On the 30th" that begins in February.
        day = int(form["day"])
    return Schedule(rhythm, start, day, form.day("end"), form.whole_number("count") if form["count"].strip() else None)
