"""The examples in docs/reading.md."""

import re
from datetime import date
from pathlib import Path

import pytest

from app.documents.formats import money
from app.reading.proposal import Setting
from app.services import parsing

MANUAL = (Path(__file__).parents[2] / "docs" / "reading.md").read_text("utf-8")


def examples(heading):
    tables = re.findall(rf"^\| Type \| {re.escape(heading)} \|\n.*\n((?:\|.*\n)+)", MANUAL, re.MULTILINE)
    rows = [[cell.strip(" `") for cell in row.split("|")[1:-1]] for table in tables for row in table.splitlines()]
    assert rows
    return rows


def read(text):
    return parsing.parse(text.replace("⏎", "\n"), Setting(date(2026, 3, 2)), None)


@pytest.mark.parametrize(("text", "total"), examples("Total"))
def test_totals(text, total):
    preview = read(text)
    invoice = preview.statement.invoice
    assert (money(invoice.totals.total, invoice.currency, "en_US"), preview.proposal.questions) == (total, ())


@pytest.mark.parametrize(("text", "field", "value"), examples("Field | Value"))
def test_fields(text, field, value):
    result = parsing.flat_preview(read(text))
    fields = result["invoice"] | result["invoice"]["client_details"]
    assert (fields[field], fields["total"], result["questions"]) == (value, "640.00", [])


@pytest.mark.parametrize(("text", "question"), examples("Question"))
def test_questions(text, question):
    assert [asked.text for asked in read(text).proposal.questions] == [question]
