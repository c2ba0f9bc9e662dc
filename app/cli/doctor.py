"""`invoiceforge doctor`: what is off, and how to fix it."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack

import click

from app.cli.running import running
from app.domain.errors import Refusal
from app.services.findings import Finding, Level
from app.settings import load_settings

_COLOURS = {Level.OK: "green", Level.OFF: None, Level.WARNING: "yellow", Level.FAULT: "red"}


@click.command()
def doctor() -> None:
    """Check the database, model, mail and Stripe settings. Exits with 1 if there is a fault."""
    levels = set()
    for finding in _findings():
        levels.add(finding.level)
        level = click.style(f"{finding.level:8}", fg=_COLOURS[finding.level])
        click.echo(f"{level} {finding.area:9} {finding.message}")
        if finding.fix:
            click.echo(f"{'':18} {finding.fix}")
    sys.exit(int(Level.FAULT in levels))


def _findings() -> Iterator[Finding]:
    from app import throttle
    from app.services.checkup import check_up

    with ExitStack() as stack:
        area, fix = "Settings", "Correct it in the environment or in .env, then run this again."
        try:
            settings = load_settings()
            limits = throttle.findings(settings)
            area, fix = "Database", "Check that it runs, and INVOICEFORGE_DATABASE_URL or INVOICEFORGE_DATA_DIR."
            runtime = stack.enter_context(running(settings))
        except Refusal as refusal:
            yield from (Finding(area, Level.FAULT, cause, fix) for cause in str(refusal).splitlines())
            return
        yield from check_up(runtime)
        yield from limits
