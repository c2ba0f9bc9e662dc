"""One deadline for a whole call. An SDK's own timeout starts again with every byte."""

import asyncio
from collections.abc import Awaitable, Callable
from concurrent.futures import Future
from threading import Thread
from typing import TypeVar

Answer = TypeVar("Answer")


def within(seconds: float, call: Callable[[], Awaitable[Answer]], name: str) -> Answer:
    """The loop has its own thread, as the caller's may have one, and a name look-up cannot be cancelled."""
    outcome: Future[Answer] = Future()

    def run() -> None:
        try:
            outcome.set_result(asyncio.run(asyncio.wait_for(call(), seconds)))
        except Exception as error:
            outcome.set_exception(error)

    Thread(target=run, name=name, daemon=True).start()
    return outcome.result(seconds)
