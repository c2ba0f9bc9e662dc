"""`invoiceforge token`: API tokens."""

import click

from app.cli.running import running
from app.services import access, accounts


@click.group()
def token() -> None:
    """Make API tokens."""


@token.command()
@click.argument("email")
def create(email: str) -> None:
    """Print a new API token. It cannot be shown again."""
    with running() as runtime:
        click.echo(access.create_api_token(accounts.actor_for(runtime, email)))
