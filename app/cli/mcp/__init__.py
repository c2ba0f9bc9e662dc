"""`invoiceforge mcp`: tools for an MCP client, over standard input and output."""

import click

from app.cli.terminal import Exit, Stop


@click.command()
def mcp() -> None:
    """Serve tools to an MCP client over stdio, as the user of INVOICEFORGE_TOKEN. No tool issues or sends anything."""
    from app.cli import acting

    token = acting.given_token()
    if not token:
        raise Stop(f"Set {acting.TOKEN}. `invoiceforge token create EMAIL` makes a token.", Exit.NOT_ALLOWED)
    with acting.acting(None) as actor:
        from app.cli.mcp.server import build_server

        build_server(actor.runtime, token).run("stdio")
