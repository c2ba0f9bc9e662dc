"""`invoiceforge stripe own-account`: card payments for a host who invoices only for themselves."""

import click

from app.cli.running import running
from app.services import accounts
from app.services.cards import own_key


@click.command("own-account")
@click.argument("email", required=False)
@click.option("--clear", is_flag=True, help="Let no account take payments on the key.")
def own_account(email: str | None, clear: bool) -> None:
    """Take one account's card payments on this server's own key.

    Without EMAIL, say which account that is.
    """
    if email and clear:
        raise click.UsageError("Give EMAIL or --clear, not both.")
    with running() as runtime:
        if clear:
            own_key.clear_own_key(runtime)
        can_charge = own_key.use_own_key(accounts.actor_for(runtime, email)) if email else True
        holder = own_key.own_key_holder(runtime)
    click.echo(f"{holder or 'No account'} takes card payments on this server's own Stripe key.")
    if not can_charge:
        click.echo("Stripe does not let that key take charges yet. Activate the account in Stripe's dashboard.")
