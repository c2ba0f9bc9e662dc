"""`invoiceforge ageing`: who owes what, and how late it is."""

from datetime import date

import click

from app.cli import options, terminal
from app.cli.acting import acting
from app.cli.drawing import figure, print_table
from app.documents import report_table
from app.domain.ageing import Scale
from app.services.reports import ageing as reports
from app.services.reports import tables

_SCALES = click.Choice([scale.value for scale in Scale])


@click.command()
@click.option("--as-of", type=options.DAY, help="At the end of this day.  [default: today]")
@click.option("--buckets", type=_SCALES, default="short", help="short: 14, 30 and 60 days. long: 30, 60 and 90.")
@options.account
@options.as_json
def ageing(as_of: date | None, buckets: str, email: str | None, as_json: bool) -> None:
    """Show who owes what, by days past the due date. Each currency has a table of its own."""
    with acting(email) as actor:
        report = reports.ageing(actor, as_of, Scale(buckets))
    table = tables.of_ageing(report)
    if as_json:
        terminal.print_json(report_table.as_json(table) | {"next": None})
        return
    terminal.say(f"Owed at the end of {report.as_of}{'' if table.sections else ': nothing.'}")
    for section in table.sections:
        total = (section.total or {}) | {"client": "Total"}
        columns = [each for each in table.columns[1:] if each.key != "client_credit" or total[each.key]]
        rows = [
            [row["client"], *(figure(row[each.key], section.currency) for each in columns)]
            for row in (*section.rows, total)
        ]
        terminal.say("")
        # On two lines, the headings fit a terminal of 80 columns.
        headings = [section.currency, *("\n".join(each.label.rsplit(" ", 1)) for each in columns)]
        print_table(headings, rows, prose={0}, figures=range(1, len(headings)))
