"""Talking to whoever runs a command. Results go to standard output, and all else to standard error."""

import json
import re
import sys
from collections.abc import Iterable
from enum import IntEnum
from typing import Any

import click

# Control characters, and the marks that reverse the text after them.
_ORDERS = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


class Exit(IntEnum):
    REFUSED = 1
    USAGE = 2
    QUESTION = 3
    NOT_FOUND = 4
    NOT_ALLOWED = 5
    NOT_SENT = 6
    ROWS_UNREAD = 7


class Stop(click.ClickException):
    def __init__(self, message: str, code: Exit) -> None:
        super().__init__(plain(message, lines=True))
        self.exit_code = code  # type: ignore[misc]  # click reads it from the instance


def plain(text: str, *, lines: bool = False) -> str:
    """Users' text, with nothing left in it that a terminal would obey."""
    cleaned = (_ORDERS.sub("\ufffd", line.replace("\t", " ")) for line in text.splitlines())
    return ("\n" if lines else " ").join(cleaned)


def say(text: str) -> None:
    click.echo(plain(text))


def remark(text: str) -> None:
    click.echo(plain(text), err=True)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        remark(f"Warning: {warning}")


def print_json(body: Any) -> None:
    # In ASCII, so that neither the locale nor the terminal has a say.
    click.echo(json.dumps(body, indent=2))


def is_attended() -> bool:
    return sys.stdin.isatty()


def confirm(question: str, *, yes: bool) -> None:
    """A script is not asked."""
    if is_attended() and not yes:
        click.confirm(plain(question, lines=True), abort=True, err=True)
