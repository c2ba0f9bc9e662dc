"""`invoiceforge restore`: a backup into an empty database."""

from pathlib import Path

import click

from app.settings import load_settings


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
def restore(file: Path) -> None:
    """Bring back everything in the backup FILE, into a SQLite or PostgreSQL database that has no accounts."""
    from app.services import backups

    backups.restore(load_settings(), file)
    click.echo(f"Restored {file}. Check it with `invoiceforge verify`.")
