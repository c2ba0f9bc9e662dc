"""`invoiceforge verify`: do the stored books agree with themselves?"""

import sys

import click

from app.cli.running import running
from app.cli.terminal import plain


@click.command()
def verify() -> None:
    """Check every account's numbers, balances and stored PDFs. Exits with 1 if there is a fault.

    It can run while the site is served, and it repairs nothing. Amounts are in minor units, such as cents.
    """
    from app.services.verifying import each_account

    accounts = faults = 0
    with running() as runtime:
        for found in each_account(runtime):
            accounts, faults = accounts + 1, faults + len(found)
            for fault in found:
                click.echo(plain(str(fault)))
    click.echo(f"Accounts checked: {accounts:,}. Faults found: {faults:,}.")
    sys.exit(int(faults > 0))
