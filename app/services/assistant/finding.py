"""From the words that pick invoices to a filter, or to the one invoice that is meant."""

from dataclasses import replace
from math import ceil, floor

from app.domain.money import MAX_AMOUNT, check_figure, minor_per_major
from app.domain.status import Status
from app.domain.terms import check_date
from app.reading.orders.commands import Command, Period, Selection, Who
from app.reading.proposal import Choice
from app.services.assistant.thread import Talk
from app.services.assistant.wording import Interruption, fits, listed, plain, reply, series
from app.services.context import Books
from app.services.listing import entry_of
from app.store import clients, enquiries, register
from app.store.register import Bounds, InvoiceFilter

FEW = 5
_ALWAYS = Period(None, None)


def filter_of(talk: Talk, books: Books, command: Command, selection: Selection) -> InvoiceFilter:
    dated, due = selection.period or _ALWAYS, selection.due or _ALWAYS
    for end in (dated.start, dated.end, due.start, due.end):
        check_date("date", end)
    name = client_name(talk, command, selection.client) if selection.client else ""
    status = None if selection.status in (None, "unpaid", "partial") else Status(str(selection.status))
    return InvoiceFilter(
        search=selection.words,
        status=status,
        unpaid=selection.status in ("unpaid", "overdue", "partial"),
        part_paid=selection.status == "partial",
        currency=selection.currency,
        client_id=saved_id(books, name) if name else None,
        unsaved_client=name,
        archived=None,
        dated_from=dated.start,
        dated_to=dated.end,
        timezone=books.business.timezone,
        due_from=due.start,
        due_to=due.end,
        totals=_bounds(books, selection),
        number=selection.number or "",
        ids=_pointed_at(talk, selection),
    )


def client_name(talk: Talk, command: Command, who: Who) -> str:
    if not who.matches:
        raise Interruption(reply(f"I can't find a client called “{plain(who.said)}”."))
    if len(who.matches) > 1:
        options = tuple(Choice(plain(name), name) for name in who.matches[:FEW])
        talk.wait("client", command, options=options)
        labels = [option.label for option in options]
        offered = series([*labels, "another"] if len(who.matches) > FEW else labels, "or")
        raise Interruption(reply(f"Which client is “{plain(who.said)}”: {offered}?", labels))
    return who.matches[0]


def saved_id(books: Books, name: str) -> str | None:
    return clients.id_of(books.session, books.account.id, name)


def _pointed_at(talk: Talk, selection: Selection) -> tuple[str, ...] | None:
    thread = talk.thread
    if selection.position:
        return tuple(thread.shown[selection.position - 1 : selection.position])
    if selection.that:
        return (thread.invoice_id,) if thread.invoice_id else tuple(thread.shown) or None
    return None


def _bounds(books: Books, selection: Selection) -> tuple[Bounds, ...] | None:
    """A bare figure holds in each currency's own units."""
    least, most = selection.at_least, selection.at_most
    given = [each for each in (least, most) if each]
    if not given:
        return None
    for each in given:
        check_figure("amount", each.value)
    stated = {each.currency for each in given if each.currency}
    return tuple(
        Bounds(
            currency,
            min(MAX_AMOUNT, ceil(least.value * minor_per_major(currency))) if least else 0,
            min(MAX_AMOUNT, floor(most.value * minor_per_major(currency))) if most else MAX_AMOUNT,
        )
        for currency in stated or enquiries.currencies(books.session, books.account.id)
    )


def the_invoice(talk: Talk, command: Command, target: Selection, likely: tuple[Status, ...] = ()) -> str:
    """Among several, only those in a `likely` status count. With several still, it asks."""
    if target == Selection() and talk.thread.invoice_id:
        target = Selection(that=True)
    with talk.actor.reading() as books:
        wanted = filter_of(talk, books, command, target)
        # "The last invoice" is that very one, even if the command does not suit it.
        only_one = target.limit == 1 or (target.order is not None and target.limit is None)
        narrowed = [] if only_one or target.number or not likely else [replace(wanted, any_status=likely)]
        for each in (*narrowed, wanted):
            ranking = target.order or "latest", books.business.currency, range(1 if only_one else FEW + 1)
            if rows := register.ranked(books.session, books.account.id, each, books.today, *ranking):
                break
        else:
            missing = f"invoice {plain(target.number)}" if target == Selection(target.number) and target.number else ""
            talk.thread.invoice_id, talk.thread.shown = None, []
            raise Interruption(reply(f"I can't find {missing or 'an invoice like that'}."))
        points_nowhere = wanted.ids is None and replace(target, that=False) == Selection()
        if len(rows) == 1 and not points_nowhere:
            talk.thread.invoice_id = rows[0].id
            return rows[0].id
        entries = [entry_of(books, row) for row in rows[:FEW]]
        while True:
            others = " Or say another's number." if len(rows) > len(entries) else ""
            text = f"Which invoice do you mean: {'; or '.join(listed(books, each) for each in entries)}?{others}"
            if fits(text) or len(entries) == 1:
                break
            entries.pop()
    options = tuple(Choice(each.number or f"the {_ORDINALS[at]} one", each.id) for at, each in enumerate(entries))
    talk.thread.invoice_id, talk.thread.shown = None, [each.id for each in entries]
    talk.wait("invoice", command, options=options)
    raise Interruption(reply(text, [option.label for option in options]))


_ORDINALS = ("first", "second", "third", "fourth", "fifth")
