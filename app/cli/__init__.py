"""The `invoiceforge` command. A subcommand's module is imported only when it is called."""

from importlib import import_module
from typing import Any

import click
from click.shell_completion import CompletionItem

from app.cli.terminal import plain
from app.domain.errors import Refusal

# Each command's module and summary, so that the help and completion can list them without importing any.
_SECTIONS = {
    "Invoices": {
        "draft": ("draft", "Make a draft from a description."),
        "list": ("invoices", "List invoices."),
        "show": ("invoices", "Show an invoice and its payments."),
        "pdf": ("invoices", "Save an invoice as a PDF."),
        "issue": ("sending", "Number a draft and freeze it."),
        "send": ("sending", "E-mail an invoice to its client."),
    },
    "Getting paid": {
        "pay": ("money", "Record a payment."),
        "credit": ("money", "Issue a credit note."),
        "bank": ("bank", "Import or read a bank statement."),
        "ageing": ("ageing", "Show who owes what, and how late it is."),
        "reminders": ("reminders", "List and approve reminders."),
    },
    "Other programs": {
        "parse": ("parse", "Read a description as JSON, storing nothing."),
        "time": ("time", "Read a timesheet as JSON, storing nothing."),
        "token": ("token", "Manage API tokens."),
        "mcp": ("mcp", "Serve tools to an MCP client."),
        "completion": ("completion", "Print a shell's completion script."),
    },
    "Hosting": {
        "serve": ("serve", "Serve the site and send its mail."),
        "worker": ("worker", "Do the background work, without serving the site."),
        "account": ("account", "Make an account, set its plan, or let its user back in."),
        "stripe": ("stripe", "Set up Stripe for plans and card payments."),
        "doctor": ("doctor", "Check the settings."),
        "demo": ("demo", "Fill an account with sample data."),
        "eval": ("evaluate", "Score the configured reader."),
    },
    "Keeping data": {
        "backup": ("backup", "Save everything to one file."),
        "restore": ("restore", "Bring a backup back."),
        "verify": ("verify", "Check the numbers, balances and stored PDFs."),
        "encrypt": ("encrypt", "Encrypt the embedded database."),
    },
}
_COMMANDS = {name: entry for section in _SECTIONS.values() for name, entry in section.items()}


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        members = vars(import_module(f"app.cli.{_COMMANDS[cmd_name][0]}")).values()
        return next(each for each in members if isinstance(each, click.Command) and each.name == cmd_name)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, commands in _SECTIONS.items():
            with formatter.section(title):
                formatter.write_dl([(f"{name:10}", summary) for name, (_, summary) in commands.items()])

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[CompletionItem]:
        names = [CompletionItem(name, help=each[1]) for name, each in _COMMANDS.items() if name.startswith(incomplete)]
        return names + click.Command.shell_complete(self, ctx, incomplete)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except Refusal as refusal:
            raise click.ClickException(plain(str(refusal), lines=True)) from refusal


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="invoiceforge", prog_name="invoiceforge")
def main() -> None:
    """Describe the work, get the invoice."""
