"""The `invoiceforge` command. A subcommand's module is imported only when it is called."""

from importlib import import_module
from typing import Any

import click

from app.domain.errors import Refusal

_COMMANDS = ("serve", "parse", "bank", "account", "token", "stripe", "doctor", "demo", "eval")
_MODULES = {"eval": "evaluate"}


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        name = _MODULES.get(cmd_name, cmd_name)
        return getattr(import_module(f"app.cli.{name}"), name) if cmd_name in _COMMANDS else None

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except Refusal as refusal:
            raise click.ClickException(str(refusal)) from refusal


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="invoiceforge", prog_name="invoiceforge")
def main() -> None:
    """Describe the work, get the invoice."""
