"""`invoiceforge backup`: everything in one file."""

from pathlib import Path

import click

from app.settings import load_settings
from app.wiring import system_clock


@click.command()
@click.argument("file", required=False, type=click.Path(path_type=Path))
def backup(file: Path | None) -> None:
    """Save the whole database to FILE, or into a folder, and print the path. The server may keep running.

    Without FILE it goes into `backups` in the data folder.
    """
    from app.services.backups import back_up, backup_folder

    settings = load_settings()
    path = file or backup_folder(settings)
    if path.is_dir():
        path /= f"invoiceforge-{system_clock():%Y%m%dT%H%M%SZ}.backup"
    back_up(settings, path)
    click.echo(path)
    if not settings.database_key:
        click.echo("It is not encrypted, and it holds the secret key. Keep it private.", err=True)
