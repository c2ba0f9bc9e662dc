"""`invoiceforge stripe`: preparing the host's Stripe account."""

import click

from app.cli.own_account import own_account
from app.cli.running import running
from app.services.subscriptions.setup import set_up


@click.group()
def stripe() -> None:
    """Set up Stripe for plans and card payments."""


@stripe.command()
@click.option(
    "--plans/--no-plans",
    default=None,
    help="Whether to sell Pro and Team. The default is your last choice, and at first to sell them.",
)
@click.option("--new-secrets", is_flag=True, help="Replace the webhook endpoints. The old secrets stop working.")
def setup(plans: bool | None, new_secrets: bool) -> None:
    """Create the prices, portal and webhooks. Safe to repeat."""
    lines = []
    try:
        with running() as runtime:
            for step in set_up(runtime, sell_plans=plans, new_secrets=new_secrets):
                click.echo(step.message)
                if step.setting:
                    lines.append(step.setting)
    finally:
        # Also after a failure, as the next run could not show them.
        if lines:
            click.echo(
                "\nSecrets are shown only once. Put these in your environment or .env, and restart the server:\n"
            )
            click.echo("\n".join(lines))


stripe.add_command(own_account, "own-account")
