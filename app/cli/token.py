"""`invoiceforge token`: API tokens."""

import json
from dataclasses import asdict

import click

from app.cli.running import running
from app.services import access, accounts, tokens


@click.group()
def token() -> None:
    """Make, list and revoke API tokens."""


@token.command()
@click.argument("email")
@click.option("--name", default="", help="What the token is for.")
@click.option("--read-only", is_flag=True, help="Let it look at everything and change nothing.")
def create(email: str, name: str, read_only: bool) -> None:
    """Print a new API token. It cannot be shown again."""
    with running() as runtime:
        click.echo(access.create_api_token(accounts.actor_for(runtime, email), name=name, read_only=read_only))


@token.command("list")
@click.argument("email")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, for scripts.")
def list_tokens(email: str, as_json: bool) -> None:
    """List a user's API tokens, without their secrets."""
    with running() as runtime:
        held = tokens.list_tokens(accounts.actor_for(runtime, email))
    if as_json:
        click.echo(json.dumps([asdict(each) for each in held], default=str))
        return
    line = "{:<32}  {:<5}  {!s:<10}  {!s:<10}  {}".format
    click.echo(line("ID", "Scope", "Made", "Last used", "Name") if held else f"{email} has no API tokens.")
    for each in held:
        click.echo(line(each.id, each.scope, each.created_on, each.last_used_on or "-", each.name))


@token.command()
@click.argument("email")
@click.argument("token_id", metavar="ID")
def revoke(email: str, token_id: str) -> None:
    """End a token at once. `token list` shows its ID."""
    with running() as runtime:
        tokens.revoke_token(accounts.actor_for(runtime, email), token_id)
    click.echo("The token is revoked.")
