"""`invoiceforge bank`: import a statement, or only read it."""

import json
from pathlib import Path
from typing import BinaryIO

import click

from app.cli import drawing, options, terminal
from app.cli.files import report_trouble
from app.domain.currency import DECIMALS
from app.domain.money import to_major
from app.importers.bank import Transaction, read_statement
from app.importers.limits import MAX_BYTES

_OUTCOMES = {
    "matched": "Booked as payments",
    "queued": "Queued for you",
    "payouts": "Stripe payouts",
    "debits": "Money out",
    "duplicates": "Imported before",
    "pending": "Not yet settled",
}


@click.group()
def bank() -> None:
    """Import or read a bank statement."""


@bank.command()
@click.argument("file", type=click.File("rb"))
@click.option("--country", default="US", show_default=True, metavar="CC", help="Settles what the file leaves open.")
@click.option("--currency", metavar="CODE", help="For a file that names none.  [default: the country's]")
def read(file: BinaryIO, country: str, currency: str | None) -> None:
    """Print the settled rows of a CSV, XLSX, OFX, CAMT.053 or MT940 file as JSON."""
    country = country.upper()
    usual = _currency_of(country)
    statement = read_statement(file.read(MAX_BYTES + 1), country=country, currency=(currency or usual).upper())
    # Bytes, so that the locale has no say.
    click.echo(json.dumps([_flat(each) for each in statement.transactions], indent=2, ensure_ascii=False).encode())
    if statement.pending:
        click.echo(f"Rows left out because they have not settled: {statement.pending:,}.", err=True)
    report_trouble(statement.warnings, statement.unreadable, terminal.Exit.REFUSED)


@bank.command("import")
@click.argument("file", type=click.File("rb"))
@options.account
@options.as_json
def import_statement(file: BinaryIO, email: str | None, as_json: bool) -> None:
    """Book a statement's certain matches, and queue the rest. Importing it again books nothing twice.

    Exits with 7 if some rows could not be read. The others are imported.
    """
    # `bank read` needs no database, and starts without these.
    from app.cli import shapes
    from app.cli.acting import acting
    from app.services.bank import importing

    with acting(email) as actor, drawing.progress() as bar:
        task = bar.add_task("Reading the statement", total=None)
        statement = importing.read(actor, file.read(MAX_BYTES + 1))
        bar.update(task, description=f"Matching {len(statement.transactions):,} rows")
        result = importing.store_statement(actor, statement, Path(getattr(file, "name", "")).name)
    if as_json:
        terminal.print_json(shapes.present_import(result))
    else:
        rows = [(label, f"{getattr(result, key):,}") for key, label in _OUTCOMES.items()]
        drawing.print_table(("Outcome", "Rows"), rows, figures={1})
        if result.queued:
            terminal.remark("Settle the queued transfers on the Bank page.")
    report_trouble(result.warnings, result.unreadable, terminal.Exit.ROWS_UNREAD)


def _currency_of(country: str) -> str:
    from babel.numbers import get_territory_currencies

    for code in get_territory_currencies(country):
        if code in DECIMALS:
            return code
    raise click.BadParameter("Give a country's two-letter code, such as US, GB or DE.", param_hint="--country")


def _flat(transaction: Transaction) -> dict[str, str]:
    return {
        "date": transaction.booked_on.isoformat(),
        "amount": f"{to_major(transaction.amount, transaction.currency):f}",
        "currency": transaction.currency,
        "reference": transaction.reference,
        "payer": transaction.payer,
    }
