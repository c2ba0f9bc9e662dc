"""`invoiceforge worker`: the background work, in a process of its own."""

import logging
import signal
import threading

import click

from app.cli.running import running
from app.settings import load_settings


@click.command()
def worker() -> None:
    """Send mail and webhooks, follow Stripe and run the scheduled jobs, without serving the site."""
    from app.jobs.worker import working

    logging.basicConfig(format="%(asctime)s %(levelname)s %(name)s: %(message)s")
    stop = threading.Event()
    signal.signal(signal.SIGTERM, lambda *_: stop.set())
    with running(load_settings()) as runtime, working(runtime):
        click.echo("The InvoiceForge worker is running (Ctrl+C stops it)")
        stop.wait()
