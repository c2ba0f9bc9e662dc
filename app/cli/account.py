"""`invoiceforge account`: what the host can do to an account."""

import click

from app.cli.running import running
from app.domain.plans import Plan
from app.services import accounts
from app.services.signin import addresses, recovery

_PLANS = click.Choice([plan.value for plan in Plan], case_sensitive=False)


@click.group()
def account() -> None:
    """Make an account, set its plan, or let its user back in."""


@account.command()
@click.argument("email")
@click.password_option(help="Asked for if left out.")
@click.option("--plan", type=_PLANS, help="Without it, the account follows INVOICEFORGE_DEFAULT_PLAN.")
def create(email: str, password: str, plan: str | None) -> None:
    """Make an account. Its address counts as verified."""
    with running() as runtime:
        actor = accounts.sign_up(runtime, email, password, plan=Plan(plan) if plan else None, verified=True)
    click.echo(f"Created an account for {actor.email}.")


@account.command("plan")
@click.argument("email")
@click.argument("name", type=_PLANS)
def set_plan(email: str, name: str) -> None:
    """Set an account's plan."""
    with running() as runtime:
        actor = accounts.actor_for(runtime, email)
        plan = accounts.set_plan(actor, Plan(name))
    why = "" if plan == name else ", which its subscription pays for"
    click.echo(f"{actor.email} is now on the {plan.title()} plan{why}.")


@account.command()
@click.argument("email")
def verify(email: str) -> None:
    """Mark an address as its user's own, with no mail."""
    with running() as runtime:
        actor = accounts.actor_for(runtime, email)
        addresses.vouch_for(actor)
    click.echo(f"{actor.email} is verified.")


@account.command("reset-link")
@click.argument("email")
def reset_link(email: str) -> None:
    """Print a link for choosing a new password. It works once, for an hour."""
    with running() as runtime:
        click.echo(recovery.reset_link(accounts.actor_for(runtime, email)))


@account.command("password")
@click.argument("email")
@click.password_option(help="Asked for if left out.")
def set_password(email: str, password: str) -> None:
    """Set a password. This ends the user's logins and API tokens."""
    with running() as runtime:
        actor = accounts.actor_for(runtime, email)
        recovery.set_password(actor, password)
    click.echo(f"{actor.email} has a new password. Their logins and API tokens have ended.")
