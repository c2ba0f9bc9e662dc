"""`invoiceforge worker`: the background work, in a process of its own."""

import time

import click

from app.cli.lasting import prepare, until_stopped
from app.cli.running import running


@click.command()
def worker() -> None:
    """Send mail and webhooks, follow Stripe and run the scheduled jobs, without serving the site."""
    from app.jobs.worker import ringing, working

    with (
        running(prepare()) as runtime,
        until_stopped() as stopping,
        ringing(runtime) as bell,
        working(runtime, bell=bell),
    ):
        click.echo("The InvoiceForge worker is running (Ctrl+C stops it)")
        while not stopping():
            time.sleep(0.2)
