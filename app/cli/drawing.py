"""Tables and progress bars."""

import sys
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from app.cli.terminal import plain
from app.domain.money import to_major

if TYPE_CHECKING:
    from rich.progress import Progress

_ENDLESS = 10_000
_NARROWEST_PROSE = 12


def figure(amount: int, currency: str) -> str:
    return f"{to_major(amount, currency):,f}"


def money(amount: int, currency: str) -> str:
    return f"{figure(amount, currency)} {currency}"


def print_table(
    headings: Sequence[str],
    rows: Sequence[Sequence[str]],
    *,
    prose: Collection[int] = (),
    figures: Collection[int] = (),
) -> None:
    """Only the columns of `prose` wrap. A figure is never cut, however narrow the terminal."""
    from rich import box
    from rich.console import Console, JustifyMethod
    from rich.table import Table
    from rich.text import Text

    cells = [[Text(plain(cell)) for cell in row] for row in rows]
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    least = 0
    for index, heading in enumerate(headings):
        justify: JustifyMethod = "right" if index in figures else "left"
        table.add_column(Text(heading), justify=justify, no_wrap=index not in prose, overflow="fold")
        widest = max([*map(len, heading.splitlines()), 0, *(row[index].cell_len for row in cells)])
        least += 2 + (min(widest, _NARROWEST_PROSE) if index in prose else widest)
    for row in cells:
        table.add_row(*row)
    console = Console()
    console.size = max(console.width, least) if sys.stdout.isatty() else _ENDLESS, console.height
    console.print(table)


@contextmanager
def progress() -> Iterator["Progress"]:
    """On standard error, if that is a terminal. It leaves nothing behind."""
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

    columns = "{task.description}", BarColumn(), TaskProgressColumn(), TimeElapsedColumn()
    hidden = not sys.stderr.isatty()
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False, disable=hidden) as bar:
        yield bar


@contextmanager
def waiting(what: str) -> Iterator[None]:
    """For one step of unknown length."""
    with progress() as bar:
        bar.add_task(what, total=None)
        yield
