"""`invoiceforge time`: read a timesheet."""

import json
from decimal import Decimal
from typing import BinaryIO

import click

from app.cli import files, terminal
from app.importers.limits import MAX_BYTES
from app.importers.time import Entry, read_timesheet

# Fine enough to give back the seconds of a length such as 0:20, which has no exact decimal.
_HOUR_PLACES = 6


@click.group()
def time() -> None:
    """Read a timesheet."""


@time.command()
@click.argument("file", type=click.File("rb"))
@files.country
def read(file: BinaryIO, country: str) -> None:
    """Print the entries of a Toggl, Clockify, Harvest or plain CSV or XLSX file as JSON."""
    sheet = read_timesheet(file.read(MAX_BYTES + 1), country=country)
    # Bytes, so that the locale has no say.
    click.echo(json.dumps([_flat(each) for each in sheet.entries], indent=2, ensure_ascii=False).encode())
    files.report_trouble(sheet.warnings, sheet.unreadable, terminal.Exit.REFUSED)


def _flat(entry: Entry) -> dict[str, str | bool]:
    hours = round(Decimal(entry.hours.numerator) / entry.hours.denominator, _HOUR_PLACES)
    return {
        "date": entry.worked_on.isoformat(),
        "hours": f"{hours.normalize():f}",
        "description": entry.description,
        "client": entry.client,
        "project": entry.project,
        "billable": entry.billable,
    }
