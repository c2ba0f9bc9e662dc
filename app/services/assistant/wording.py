"""Putting a reply together, so that it is short, reads well aloud and links what it names."""

import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date

from app.documents import formats
from app.domain.errors import Refusal
from app.domain.status import Status
from app.services.context import Books
from app.services.listing import Entry
from app.services.records import InvoiceRecord, look_of
from app.services.reports.bounds import in_order
from app.store.dialogue import Link, LinkKind, Reply

MAX_REPLY = 800
_MAX_NAME = 60
_MOST_CURRENCIES = 6
# Control characters mark a link in a reply under way. `plain` takes them out of all stored and typed text.
_LINKED = re.compile("\x01(\\w+):(\\w+)\x02(.*?)\x03")
_STATES = {Status.PARTIAL: "partly paid", Status.SENT: "unpaid", Status.WRITTEN_OFF: "written off"}


class Interruption(Refusal):
    """Ends a command early with this reply, such as a question back."""

    def __init__(self, answer: Reply) -> None:
        super().__init__(answer.text)
        self.reply = answer


def reply(text: str, choices: Iterable[str] = (), *, understood: bool = True, awaits_yes: bool = False) -> Reply:
    shown = _clip(_LINKED.sub(r"\3", text), MAX_REPLY)
    links = tuple(Link(label, kind, id_) for kind, id_, label in _LINKED.findall(text) if label in shown)
    return Reply(shown, links, tuple(choices), understood, awaits_yes)


def fits(text: str) -> bool:
    return len(_LINKED.sub(r"\3", text)) <= MAX_REPLY


def plain(text: str, limit: int = _MAX_NAME) -> str:
    printable = "".join(char if char.isprintable() or char == "\xa0" else " " for char in text)
    return _clip(re.sub(" +", " ", printable).strip(), limit)


def _clip(text: str, limit: int) -> str:
    """At a space where there is one near, so that no figure is cut in half."""
    if len(text) <= limit:
        return text
    kept = text[: limit - 1]
    return (kept.rpartition(" ")[0] if " " in kept[limit // 2 :] else kept) + "…"


def link(label: str, kind: LinkKind, id_: str | None) -> str:
    return f"\x01{kind}:{id_}\x02{plain(label)}\x03" if id_ else plain(label)


def named(record: InvoiceRecord) -> str:
    """As in "INV-0012 for Acme" or "the draft for Acme"."""
    name = record.invoice.content.client.name
    client = f"for {link(name, 'client', record.client_id)}" if name else "with no client"
    return f"{link(record.invoice.number or 'the draft', 'invoice', record.id)} {client}"


def listed(books: Books, entry: Entry) -> str:
    name = f"{link(entry.number or 'a draft', 'invoice', entry.id)} for {plain(entry.client_name) or 'no client'}"
    state = f", {state_of(entry.status)}" if entry.number else ""
    is_part = entry.number and 0 < entry.balance < entry.total
    left = f" with {money(books, entry.balance, entry.currency)} left" if is_part else ""
    return f"{name}, {money(books, entry.total, entry.currency)}{state}{left}"


def state_of(status: Status) -> str:
    return _STATES.get(status, status.value)


def money(books: Books, amount: int, currency: str) -> str:
    return formats.money(amount, currency, look_of(books.business).locale)


def day(books: Books, when: date) -> str:
    return formats.day(when, look_of(books.business).locale)


def sums(books: Books, amounts: Mapping[str, int]) -> str:
    """Side by side, never added up."""
    held = in_order(books, (currency for currency, amount in amounts.items() if amount))
    shown = [money(books, amounts[currency], currency) for currency in held[:_MOST_CURRENCIES]]
    if others := len(held) - len(shown):
        shown.append(f"sums in {counted(others, 'other currency', 'other currencies')}")
    return series(shown) or "nothing"


def series(items: Sequence[str], last: str = "and") -> str:
    return f" {last} ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"
