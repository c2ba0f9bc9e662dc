"""`invoiceforge demo`: an account with sample data to look around in."""

import click

from app.cli.running import running
from app.services.demo import open_demo


@click.command()
@click.argument("email", default="demo@example.com")
def demo(email: str) -> None:
    """Fill a new or empty account with sample data."""
    with running() as runtime:
        made = open_demo(runtime, email)
    click.echo(f"Added {made.invoices} sample invoices for {made.clients} clients, on a plan with no limit.")
    click.echo(f"Start `invoiceforge serve` and log in at {runtime.settings.base_url}/login")
    click.echo(f"  E-mail:   {made.email}")
    click.echo(f"  Password: {made.password or 'the one that this account already has'}")
