"""`invoiceforge serve`: migrate, then serve the pages and the API."""

import errno
import gc
import ipaddress
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

import click

from app.cli.lasting import prepare, until_stopped
from app.cli.running import running
from app.settings import DEFAULT_PORT, Settings


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", default=DEFAULT_PORT, show_default=True, type=click.IntRange(0, 65535), help="0 picks one.")
@click.option("--no-worker", is_flag=True, help="Leave the background work to `invoiceforge worker`.")
def serve(host: str, port: int, no_worker: bool) -> None:
    """Bring the database up to date, serve the site, and send its mail."""
    from app.jobs.worker import ringing, working
    from app.server import create_app
    from app.services.parsing import load_reader
    from app.serving import serve_until

    settings = prepare()
    with _listen(host, port) as listener:
        address = served_address(host, listener.getsockname()[1])
        with running(_with_base_url(settings, address)) as runtime:
            loading = threading.Thread(target=load_reader, args=[runtime.clock().date()])
            app = create_app(runtime, is_warm=lambda: not loading.is_alive())
            # The collector would otherwise walk every loaded module now and then, in the middle of a request.
            gc.freeze()
            with (
                until_stopped() as stopping,
                _in_background(loading),
                ringing(runtime) as bell,
                nullcontext() if no_worker else working(runtime, bell=bell),
            ):
                click.echo(f"InvoiceForge is running at {address} (Ctrl+C stops it)")
                serve_until(stopping, app, listener)


def served_address(host: str, port: int) -> str:
    """An address that a browser on this machine can open."""
    try:
        number = ipaddress.ip_address(host or "0.0.0.0")
    except ValueError:
        return f"http://{host}:{port}"
    if number.version == 6:
        return f"http://[{'::1' if number.is_unspecified else host}]:{port}"
    return f"http://{'127.0.0.1' if number.is_unspecified else host}:{port}"


@contextmanager
def _in_background(thread: threading.Thread) -> Iterator[None]:
    """Waits for it at the end, as native code that is cut off at exit can crash."""
    thread.start()
    try:
        yield
    finally:
        thread.join()


def _with_base_url(settings: Settings, address: str) -> Settings:
    return settings if "base_url" in settings.model_fields_set else settings.model_copy(update={"base_url": address})


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise click.ClickException(
                f"Port {port} is in use. Stop what has it, or choose another: --port."
            ) from error
        raise click.ClickException(f"Cannot listen on {host} port {port}: {error}.") from error
