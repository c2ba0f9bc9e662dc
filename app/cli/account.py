"""`invoiceforge account`: what the host can do to an account."""

import click

from app.cli.running import running
from app.domain.plans import Plan
from app.services import accounts

_PLANS = click.Choice([plan.value for plan in Plan], case_sensitive=False)


@click.group()
def account() -> None:
    """Make an account, or set its plan."""


@account.command()
@click.argument("email")
@click.password_option(help="Asked for if left out.")
@click.option("--plan", type=_PLANS, help="Without it, the account follows INVOICEFORGE_DEFAULT_PLAN.")
def create(email: str, password: str, plan: str | None) -> None:
    """Make an account."""
    with running() as runtime:
        actor = accounts.sign_up(runtime, email, password, plan=Plan(plan) if plan else None)
    click.echo(f"Created an account for {actor.email}.")


@account.command("plan")
@click.argument("email")
@click.argument("name", type=_PLANS)
def set_plan(email: str, name: str) -> None:
    """Set an account's plan."""
    with running() as runtime:
        actor = accounts.actor_for(runtime, email)
        accounts.set_plan(actor, Plan(name))
    click.echo(f"{actor.email} is now on the {name.title()} plan.")
