"""`invoiceforge completion`: scripts that make Tab complete commands, options and invoice numbers."""

import click
from click.shell_completion import BashComplete, FishComplete, ZshComplete

_SHELLS = {each.name: each for each in (BashComplete, ZshComplete, FishComplete)}


@click.command()
@click.argument("shell", type=click.Choice(list(_SHELLS)))
@click.pass_context
def completion(ctx: click.Context, shell: str) -> None:
    """Print a shell's completion script.

    \b
    bash: eval "$(invoiceforge completion bash)"    in ~/.bashrc
    zsh:  eval "$(invoiceforge completion zsh)"     in ~/.zshrc
    fish: invoiceforge completion fish | source     in config.fish
    """
    click.echo(_SHELLS[shell](ctx.find_root().command, {}, "invoiceforge", "_INVOICEFORGE_COMPLETE").source())
