"""`invoiceforge bank`: read a statement with no account, storing nothing."""

import json
import sys
from typing import BinaryIO

import click

from app.domain.currency import DECIMALS
from app.domain.money import to_major
from app.importers.bank import Transaction, read_statement
from app.importers.limits import MAX_BYTES


@click.group()
def bank() -> None:
    """Read bank statements."""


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
    for warning in statement.warnings:
        click.echo(f"Warning: {warning}", err=True)
    for row in statement.unreadable:
        click.echo(f"Error: {row.place} cannot be read. {row.cause}", err=True)
    if statement.unreadable:
        sys.exit(1)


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
