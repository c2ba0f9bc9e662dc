"""What the commands that keep running have in common."""

import logging
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from app.settings import Settings, load_settings

_log = logging.getLogger("invoiceforge.start")


def prepare() -> Settings:
    """Reads the settings, starts the log, and warns of state that another machine would not share."""
    from app import logs

    settings = load_settings()
    logs.configure(settings)
    if settings.uses_postgres and settings.secret_key is None:
        _log.warning(
            "INVOICEFORGE_SECRET_KEY is not set, so the key is the file secret-key in the data folder. A process with "
            "another folder would reject this one's logins, and could not read its sealed mail and webhook secrets. "
            "Before you add a machine, set the variable to that file's content everywhere."
        )
    return settings


@contextmanager
def until_stopped() -> Iterator[Callable[[], bool]]:
    """Gives a test of whether SIGTERM or Ctrl+C has asked for a stop. A second Ctrl+C interrupts as usual."""
    asked: list[int] = []

    def note(number: int, _frame: object) -> None:
        asked.append(number)
        signal.signal(signal.SIGINT, signal.default_int_handler)

    before = {number: signal.signal(number, note) for number in (signal.SIGTERM, signal.SIGINT)}
    try:
        yield lambda: bool(asked)
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
