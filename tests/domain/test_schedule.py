from datetime import date

from app.domain.schedule import Rhythm, Schedule


def test_dates_come_from_the_anchor():
    for rhythm, start, day, expected in (
        ("monthly", "2026-01-31", None, "2026-02-28 2026-03-31 2026-04-30"),
        ("monthly", "2026-02-28", 31, "2026-03-31 2026-04-30"),
        ("monthly", "2026-02-28", None, "2026-03-28"),
        ("quarterly", "2026-11-30", None, "2027-02-28 2027-05-30"),
        ("yearly", "2028-02-29", None, "2029-02-28 2030-02-28 2031-02-28 2032-02-29"),
        ("weekly", "2026-12-25", None, "2027-01-01 2027-01-08"),
    ):
        schedule = Schedule(Rhythm(rhythm), date.fromisoformat(start), day, count=len(expected.split()) + 1)
        assert " ".join(map(str, schedule.dates())) == f"{start} {expected}"


def test_the_end_date_is_included():
    schedule = Schedule(Rhythm.MONTHLY, date(2026, 1, 1), end=date(2026, 4, 1))
    assert list(schedule.dates(date(2026, 2, 3))) == [date(2026, 3, 1), date(2026, 4, 1)]
