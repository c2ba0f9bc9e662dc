import json
from datetime import date, time, timedelta
from decimal import Decimal
from fractions import Fraction
from io import BytesIO

import pytest
from click.testing import CliRunner
from openpyxl import Workbook

from app.cli import main
from app.importers.errors import UnreadableFile
from app.importers.time import read_timesheet

TOGGL = (
    "User,Email,Client,Project,Task,Description,Billable,Start date,Start time,End date,End time,Duration,Tags,"
    "Amount (EUR)\nZoë,z@example.com,Müller,Site,,Design,Yes,2026-03-17,13:00:00,2026-03-17,14:20:00,1:20:00,,200.00\n"
)
CLOCKIFY = (
    "Project,Client,Description,Task,User,Billable,Start Date,Start Time,End Date,End Time,Duration (h),"
    "Duration (decimal),Billable Rate (EUR)\nSite,Müller,Design,,Zoë,Yes,03/17/2026,01:00 PM,03/17/2026,02:20 PM,"
    "01:20:00,1.33,150.00\n"
)
HARVEST = (
    "Date,Client,Project,Project Code,Task,Notes,Hours,Billable?,Invoiced?,First Name,Last Name,Billable Rate,"
    "Currency\n"
    '2026-03-17,Müller,Site,,Design,,"1,5",No,Yes,Zoë,Li,"2.000,0",Euro - EUR\n'
)


def read(text, country="US"):
    return read_timesheet(text.encode(), country=country)


def hours(text):
    sheet = read(text)
    assert not sheet.unreadable
    return [entry.hours for entry in sheet.entries]


def test_each_tracker_is_read_however_it_was_saved():
    newer = TOGGL.replace("User", "Member").replace("End ", "Stop ").replace(",,", ",-,")
    for layout, text in (("Toggl", TOGGL), ("Toggl", newer), ("Clockify", CLOCKIFY)):
        for saved in (text.encode("utf-16"), f"Report\n\n{text}".replace(",", ";").encode("cp1252")):
            sheet = read_timesheet(saved, country="DE")
            [entry] = sheet.entries
            assert (sheet.layout, entry.worked_on, entry.hours) == (layout, date(2026, 3, 17), Fraction(4, 3))
            assert (entry.client, entry.person, entry.started, entry.currency) == ("Müller", "Zoë", "13:00:00", "EUR")
    [entry] = read(HARVEST).entries
    assert (entry.hours, entry.rate, entry.currency) == (Fraction(3, 2), Decimal(2000), "EUR")
    assert (entry.description, entry.person, entry.billable, entry.invoiced) == ("Design", "Zoë Li", False, True)


def test_every_spelling_of_a_length_is_the_same():
    for cell in "1:30|1.5|1,5|1.500|01:30:00|1h 30m|1h30|90 min|1.5 hrs|PT1H30M|1.5E+00|１.５".split("|"):
        assert hours(f"Date;Hours\n2026-03-17;{cell}") == [1.5], cell
    for header, cells in {
        "Minutes": "90",
        "Duration (min)": "90",
        "Hours,Minutes": "1,30",
        "Minutes,Hours": "90,1.5",
        "Start,End": "11:30pm,1am",
        "From,To,Break": "9:00,11:00,30",
        "Time,Hours": "9:00,1.5",
    }.items():
        assert hours(f"Date,{header}\n2026-03-17,{cells}") == [1.5], header
    book, saved = Workbook(), BytesIO()
    book.active.append(["Date", "Hours"])
    for cell in (1.5, time(1, 30), timedelta(hours=25.5), 1 / 3):
        book.active.append([date(2026, 3, 17), cell])
    book.save(saved)
    assert [each.hours for each in read_timesheet(saved.getvalue(), country="US").entries] == [
        1.5, 1.5, 25.5, Fraction(1, 3),
    ]  # fmt: skip


def test_doubtful_rows_are_named_and_totals_left_out():
    sheet = read(
        "Date,Notes,Hours,Billable\n2026-03-17,Total redesign,2,ja\n2026-03-18,A,1,\n2026-03-18,B,-1,yes\n"
        "2026-03-18,C,1:75,yes\n2026-03-18,D,1,maybe\n,E,1,yes\n2026-03-18,F,1,5,yes\nTotal,,9,\n"
    )
    assert [(each.hours, each.billable) for each in sheet.entries] == [(2, True), (1, False)]
    assert [row.place for row in sheet.unreadable] == [f"row {number}" for number in range(4, 9)]
    assert "The file's total is 9 hours, but its rows make 3." in sheet.warnings
    assert "am and pm" in read("Date,Start,End\n2026-03-17,9:00,5:00").unreadable[0].cause
    for text, cause in {"Date,Duration\n2026-03-17,90": "minutes or hours", "Client,Hours\nA,1": "Date"}.items():
        with pytest.raises(UnreadableFile, match=cause):
            read(text)


def test_text_survives_a_stray_byte_colour_codes_and_a_local_code_page():
    start = b"Date,Hours,Notes\n2026-03-17,1,"
    for notes, country, expected in (
        ("Café".encode() + b"\xff", "US", "Café\ufffd"),
        (b"\x1b[32mCall\x1b[0m", "US", "Call"),
        ("网站设计".encode("gbk"), "CN", "网站设计"),
    ):
        assert read_timesheet(start + notes, country=country).entries[0].description == expected


def test_the_command_prints_entries_and_names_what_it_could_not_read():
    text = "Date,Hours,Client\n03/04/2026,10,Acme\n03/04/2026,lots,Acme\n"
    result = CliRunner().invoke(main, ["time", "read", "-", "--country", "gb"], input=text)
    assert json.loads(result.stdout) == [
        {"date": "2026-04-03", "hours": "10", "description": "", "client": "Acme", "project": "", "billable": True}
    ]
    assert (result.exit_code, "row 3" in result.stderr, "day first" in result.stderr) == (1, True, True)
