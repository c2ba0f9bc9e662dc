"""Lists that come a page at a time."""

from collections.abc import Callable
from typing import TypeVar

import click

from app.cli import drawing, terminal
from app.documents.flat import Json
from app.services.paging import MAX_PAGE_SIZE, PAGE_SIZE, Page

Item = TypeVar("Item")

limit = click.option("--limit", type=click.IntRange(1, MAX_PAGE_SIZE), default=PAGE_SIZE, show_default=True)
after = click.option("--after", metavar="CURSOR", help="Go on from an earlier page's `next`.")
whole = click.option("--all", "whole", is_flag=True, help="Every page.")


def gather(fetch: Callable[[str | None, int], Page[Item]], after: str | None, size: int, *, whole: bool) -> Page[Item]:
    page = fetch(after, MAX_PAGE_SIZE if whole else size)
    if not whole:
        return page
    items = list(page.items)
    with drawing.progress() as bar:
        task = bar.add_task("Reading", total=None)
        while page.next:
            page = fetch(page.next, MAX_PAGE_SIZE)
            items += page.items
            bar.update(task, description=f"Read {len(items):,}")
    return Page(items, None)


def print_as_json(page: Page[Item], present: Callable[[Item], Json]) -> None:
    terminal.print_json({"items": [present(item) for item in page.items], "next": page.next})


def mention_rest(page: Page[Item]) -> None:
    if page.next:
        terminal.remark(f"There are more. Add --all, or --after {page.next}")
