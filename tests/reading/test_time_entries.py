from datetime import date

from app.reading.time_entries import read_entry

WEDNESDAY = date(2026, 3, 18)
CLIENTS = ("Acme Inc", "Globex", "24 Hour Fitness")


def read(text):
    return read_entry(text, WEDNESDAY, "US", CLIENTS)


def test_an_entry_is_read():
    for text, expected in {
        "2.5h on the Acme homepage yesterday": (2.5, 17, "Acme Inc", "Acme homepage", True),
        "90 min call with Globex on Monday": (1.5, 16, "Globex", "Call with Globex", True),
        "9am-1pm workshop, non-billable": (4, 18, "", "Workshop", False),
        "1:30 review 2 days ago": (1.5, 16, "", "Review", True),
        "1,5h review March 3": (1.5, 3, "", "Review", True),
        "45m 24 Hour Fitness logo": (0.75, 18, "24 Hour Fitness", "24 Hour Fitness logo", True),
        "9-5 on site last Friday": (8, 13, "", "Site", True),
        "1h 15m fixing 3 bugs on 3/12": (1.25, 12, "", "Fixing 3 bugs", True),
        "spent half an hour on Globex mail": (0.5, 18, "Globex", "Globex mail", True),
    }.items():
        entry = read(text)
        assert not entry.question, text
        assert (entry.hours, entry.day.day, entry.client, entry.description, entry.billable) == expected, text


def test_doubt_is_a_question_and_never_a_figure():
    for text in (
        "", "Acme homepage", "2 Acme", "2-3 hours", "2h design and 1h calls", "half a day", "30h Acme", "-2h Acme",
        "2h tomorrow", "2h last week", "2h Monday and Tuesday", "2h Feb 30", "2h March 25", "2h Acme and Globex",
        "9am-5pm minus lunch", "3 x 2h sessions", "2h at $90/h", "10:30 call", "2 or 3 hours", "three 2h sessions",
        "2h a day", "2h yesterday and today", "3 calls of 30 min", "2h in February",
    ):  # fmt: skip
        entry = read(text)
        assert (bool(entry.question), entry.hours) == (True, None), text
