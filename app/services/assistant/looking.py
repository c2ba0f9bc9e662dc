"""Looking up one invoice, and listing several."""

from collections.abc import Sequence

from app.reading.orders.commands import ListInvoices, Period
from app.services.assistant.finding import FEW, filter_of
from app.services.assistant.thread import Talk
from app.services.assistant.wording import counted, day, fits, listed, money, named, plain, reply, state_of, sums
from app.services.context import Books
from app.services.listing import InvoiceFilter, entry_of
from app.services.records import find, record_of
from app.store import enquiries, register
from app.store.dialogue import Reply


def show(talk: Talk, invoice_id: str, asks: str = "summary") -> Reply:
    """One answer serves "is it paid?" and "what is left?". Asked when a late one was due, it says how late."""
    with talk.actor.reading() as books:
        record = record_of(books, find(books, invoice_id))
        invoice, standing = record.invoice, record.standing
        total, due = money(books, standing.total, invoice.currency), day(books, invoice.due_date)
        if not standing.issued:
            return reply(f"That is {named(record)}, {total}. It is not issued; issued today, it would be due {due}.")
        if asks == "due" and standing.amount_due and invoice.due_date and invoice.due_date < books.today:
            late = counted((books.today - invoice.due_date).days, "day")
            owed = money(books, standing.amount_due, invoice.currency)
            return reply(f"{named(record)} was due {due}, so it is {late} overdue. {owed} is owed.")
        text = f"{named(record)}, {total}, dated {day(books, invoice.invoice_date)}, is {state_of(record.status)}."
        parts = {"paid": standing.paid, "credited": standing.credited, "written off": standing.written_off}
        for label, amount in (parts | {"overpaid": standing.overpaid}).items():
            text += f" {money(books, amount, invoice.currency)} was {label}." if 0 < amount != standing.total else ""
        if standing.amount_due:
            return reply(f"{text} {money(books, standing.amount_due, invoice.currency)} is owed, due {due}.")
        return reply(f"{text} Nothing is owed. Its due date was {due}.")


def list_invoices(talk: Talk, command: ListInvoices, start: int = 0) -> Reply:
    selection = command.selection
    with talk.actor.reading() as books:
        wanted = filter_of(talk, books, command, selection)
        tallies = enquiries.tallies(books.session, books.account.id, wanted, books.today)
        count = sum(each.invoices for each in tallies)
        kind = f"{state_of(wanted.status)} " if wanted.status else "unpaid " * wanted.unpaid
        kind = "partly paid " if wanted.part_paid else kind
        scope = scope_in_words(books, wanted)
        if not count:
            talk.thread.invoice_id, talk.thread.shown = None, []
            return reply(f"You have no {kind}invoices{scope}.")
        end, order = min(count, selection.limit or count), selection.order or "latest"
        ranking = order, books.business.currency, range(start, min(end, start + FEW))
        rows = register.ranked(books.session, books.account.id, wanted, books.today, *ranking)
        head = f"You have {counted(count, kind + 'invoice')}{scope}{_totals(books, wanted, tallies)}. "
        if order in ("biggest", "smallest") and len(tallies) > 1:
            head += "Each currency is ranked by itself. "
        if end < count or selection.order:
            head += f"The {order}{' first' * (end > 1)}: "
        answer, read_out = read_out_some(talk, head, [listed(books, entry_of(books, row)) for row in rows], start, end)
        talk.thread.shown = [row.id for row in rows[:read_out]]
        talk.thread.invoice_id = rows[0].id if read_out == 1 else None
        return answer


def read_out_some(talk: Talk, head: str, items: Sequence[str], start: int, end: int) -> tuple[Reply, int]:
    """As many of the items as fit, and how many that was. They begin at `start` in a list that runs to `end`."""
    if not items:
        return reply("That was all of them."), 0
    for size in range(min(FEW, len(items)), 0, -1):
        left = end - start - size
        tail = f" Say “more” for the other {left:,}." if left > 1 else " Say “more” for the last one." * left
        body = "; ".join(items[:size])
        text = f"{'Next: ' if start else head}{body}.{tail}"
        if fits(text):
            break
    talk.thread.resume_at = start + size if left else None
    return reply(text, ["more"] if left else []), size


def _totals(books: Books, wanted: InvoiceFilter, tallies: list[enquiries.Tally]) -> str:
    if wanted.unpaid:
        return f", with {sums(books, {each.currency: each.owed for each in tallies})} owed"
    if not any(each.standing for each in tallies):
        return f", totalling {sums(books, {each.currency: each.total for each in tallies})}"
    aside = " without drafts and void ones" * any(each.standing < each.invoices for each in tallies)
    return f", totalling {sums(books, {each.currency: each.standing_total for each in tallies})}{aside}"


def scope_in_words(books: Books, wanted: InvoiceFilter) -> str:
    """Said back, so that a misread client or date is heard."""
    text = f" for {plain(wanted.unsaved_client)}" if wanted.unsaved_client else ""
    if wanted.currency:
        text += f" in {wanted.currency}"
    if wanted.dated_from or wanted.dated_to:
        text += f" dated {period_in_words(books, Period(wanted.dated_from, wanted.dated_to))}"
    if wanted.due_from or wanted.due_to:
        text += f" due {period_in_words(books, Period(wanted.due_from, wanted.due_to))}"
    if wanted.totals is not None:
        text += " of that size"
    if wanted.ids is not None:
        text += " among those just named"
    if wanted.number:
        text += f" numbered {plain(wanted.number)}"
    return text + (f" with “{plain(wanted.search)}”" if wanted.search else "")


def period_in_words(books: Books, period: Period) -> str:
    start, end = (each and day(books, each) for each in (period.start, period.end))
    if start and end:
        return f"on {start}" if start == end else f"from {start} to {end}"
    return f"since {start}" if start else f"up to {end}" if end else "in all"
