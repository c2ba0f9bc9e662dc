"""`invoiceforge encrypt`: the embedded database, under INVOICEFORGE_DATABASE_KEY."""

import click

from app.settings import load_settings


@click.command()
def encrypt() -> None:
    """Encrypt the embedded database with INVOICEFORGE_DATABASE_KEY. Stop the server first."""
    from app.services import backups

    settings = load_settings()
    if backups.encrypt(settings):
        click.echo("The database is encrypted. Without the key, nobody can open it or its new backups.")
    else:
        click.echo("The database is already encrypted with this key.")
    if plain := backups.plain_backups(settings):
        click.echo("These backups are still plain. Make a new one, then delete them:")
        click.echo("\n".join(f"  {path}" for path in plain))
    click.echo("Earlier copies kept elsewhere stay plain, and so may the disk's free space and snapshots.")
