"""Transfers as the ways in see them. Suggestions are worked out at each look, so they are never stale."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from app.domain.reconciliation import Incoming, Match, Receivable
from app.services.bank.prospects import HandPayment, Prospects, receivables
from app.services.context import Actor, Books
from app.services.errors import NotFound
from app.services.paging import PAGE_SIZE, Page, check_paging, page_of
from app.store import bank
from app.store.tables.bank import State as State
from app.store.tables.bank import TransferRow

_MOST_SUGGESTED = 3
_MOST_CHOICES = 500


@dataclass(frozen=True)
class Share:
    invoice_id: str
    number: str
    client_name: str
    amount: int
    fee: int
    by_hand: bool = False


@dataclass(frozen=True)
class Suggestion:
    shares: tuple[Share, ...]
    """They spend all that is left. With none, the suggestion only explains."""
    reason: str
    excess: int
    """How much would become an overpayment."""


@dataclass(frozen=True)
class Transfer:
    id: str
    booked_on: date
    amount: int
    currency: str
    payer: str
    reference: str
    state: State
    reason: str
    shares: tuple[Share, ...]
    suggestions: tuple[Suggestion, ...] = ()
    recorded: tuple[HandPayment, ...] = ()
    """Payments recorded by hand that this may be."""

    @property
    def left(self) -> int:
        return self.amount - sum(share.amount for share in self.shares)


def list_transfers(
    actor: Actor, state: State = State.QUEUED, after: str | None = None, size: int = PAGE_SIZE
) -> Page[Transfer]:
    check_paging("", after, size)
    with actor.reading() as books:
        rows = bank.newest(books.session, TransferRow, books.account.id, after, size + 1, state=state)
        presented = present(books, rows[:size])
        return page_of(rows, size, lambda row: presented[row.id])


def get_transfer(actor: Actor, transfer_id: str) -> Transfer:
    with actor.reading() as books:
        return present(books, [find_transfer(books, transfer_id)])[transfer_id]


def count_transfers(actor: Actor) -> dict[State, int]:
    with actor.reading() as books:
        counts = bank.counts(books.session, books.account.id)
        return {state: counts.get(state, 0) for state in State}


def open_invoices(actor: Actor, currency: str) -> list[Receivable]:
    """The newest, to choose from."""
    with actor.reading() as books:
        return receivables(bank.unpaid(books.session, books.account.id, currency, _MOST_CHOICES))


def find_transfer(books: Books, transfer_id: str) -> TransferRow:
    row = bank.get(books.session, TransferRow, books.account.id, transfer_id)
    if row is None:
        raise NotFound("transfer")
    return row


def present(books: Books, rows: Sequence[TransferRow]) -> dict[str, Transfer]:
    shares: defaultdict[str, list[Share]] = defaultdict(list)
    for each in bank.shares(books.session, books.account.id, [row.id for row in rows]):
        share = Share(each.invoice_id, each.number, each.client_name, each.amount, each.fee, each.by_hand)
        shares[each.transfer_id].append(share)
    transfers = {row.id: _transfer(row, tuple(shares[row.id])) for row in rows}
    if queued := [each for each in transfers.values() if each.state is State.QUEUED]:
        prospects = Prospects(books, [each.booked_on for each in queued])
        transfers |= {each.id: _with_suggestions(each, prospects) for each in queued}
    return transfers


def _transfer(row: TransferRow, shares: tuple[Share, ...]) -> Transfer:
    state = State(row.state)
    return Transfer(
        row.id, row.booked_on, row.amount, row.currency, row.payer, row.reference, state, row.reason, shares
    )


def _with_suggestions(transfer: Transfer, prospects: Prospects) -> Transfer:
    incoming = Incoming(transfer.booked_on, transfer.left, transfer.currency, transfer.reference, transfer.payer)
    verdict = prospects.matcher.match(incoming)
    matches = (verdict.certain,) if verdict.certain else verdict.suggestions[:_MOST_SUGGESTED]
    suggestions = tuple(_suggestion(match, transfer.left, prospects) for match in matches)
    return replace(transfer, suggestions=suggestions, recorded=tuple(prospects.alike(incoming, matches)))


def _suggestion(match: Match, cash: int, prospects: Prospects) -> Suggestion:
    """Cash that is left over goes on the last invoice."""
    shares, excess = [], 0
    over = cash - sum(part.amount for part in match.allocations)
    for part in match.allocations:
        invoice = prospects.invoices[part.invoice_id]
        amount = part.amount + (over if part is match.allocations[-1] else 0)
        shares.append(Share(invoice.id, invoice.number, invoice.client_name, amount, part.fee))
        excess += max(0, amount - max(0, invoice.balance))
    return Suggestion(tuple(shares), match.reason, excess)
