"""What the commands that read people's files share."""

import sys
from collections.abc import Sequence

import click

from app.cli import terminal
from app.importers.errors import Unreadable


def _known_country(_context: click.Context, _option: click.Parameter, code: str) -> str:
    from babel.numbers import get_territory_currencies

    if not get_territory_currencies(code.upper()):
        raise click.BadParameter("Give a country's two-letter code, such as US, GB or DE.")
    return code.upper()


country = click.option(
    "--country",
    default="US",
    show_default=True,
    metavar="CC",
    callback=_known_country,
    help="Settles what the file leaves open.",
)


def report_trouble(warnings: Sequence[str], unreadable: Sequence[Unreadable], code: terminal.Exit) -> None:
    terminal.warn(warnings)
    for row in unreadable:
        terminal.remark(f"Error: {row.place} cannot be read. {row.cause}")
    if unreadable:
        sys.exit(code)
