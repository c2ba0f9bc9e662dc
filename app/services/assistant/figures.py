"""Answers that are sums: what is owed, billed, collected and charged in tax. They agree with the reports."""

from collections import Counter
from dataclasses import replace

from app.domain import periods
from app.domain.status import Status
from app.reading.orders.commands import ListInvoices, Period, Question, Selection, ShowInvoice, Topic
from app.services.assistant import looking
from app.services.assistant.finding import FEW, filter_of, the_invoice
from app.services.assistant.looking import period_in_words, read_out_some, scope_in_words
from app.services.assistant.thread import Talk
from app.services.assistant.wording import counted, link, money, reply, sums
from app.services.context import Books
from app.services.listing import InvoiceFilter
from app.services.reports import sales, tax
from app.services.reports.bounds import in_order, scope_of
from app.store import enquiries
from app.store.dialogue import Reply
from app.store.reports.movements import Kind

_OWED = (Topic.WHO_OWES, Topic.OUTSTANDING, Topic.OVERDUE)


def answer(talk: Talk, question: Question, start: int = 0) -> Reply:
    selection, topic = question.selection, question.topic
    if topic is not Topic.TAX and (
        selection.number or selection.position or (selection.that and talk.thread.invoice_id)
    ):
        return looking.show(talk, the_invoice(talk, ShowInvoice(selection), selection))
    if topic in _OWED:
        return _owed(talk, question, start)
    by_client = topic in (Topic.BILLED, Topic.COLLECTED)
    ranking = {"order": selection.order, "limit": selection.limit} if topic is Topic.TOP_CLIENT else {}
    can_do = Selection(client=selection.client if by_client else None, period=selection.period)
    # A report that passed over part of the question would give a wrong figure.
    if selection != replace(can_do, **ranking) or selection.order == "smallest":  # type: ignore[arg-type]
        if topic is Topic.BILLED:
            return looking.list_invoices(talk, ListInvoices(selection), start)
        return reply(f"I can only work that out for a period{' and a client' * by_client}.", understood=False)
    talk.thread.invoice_id, talk.thread.shown = None, []
    with talk.actor.reading() as books:
        asked = selection.period or Period(None, None)
        last = asked.end or max(books.today, asked.start or books.today)
        period = periods.Period(asked.start or enquiries.first_day(books.session, books.account.id, last), last)
        when = period_in_words(books, asked)
        if topic is Topic.TAX:
            lines = tax.tax_by_rate(talk.actor, asked.start, period.last)
            charged = {currency: sum(line.tax.invoiced for line in each) for currency, each in lines.lines.items()}
            when = period_in_words(books, Period(lines.period.first, lines.period.last))
            return reply(f"You invoiced {sums(books, charged)} in tax {when}.")
        if topic is Topic.TOP_CLIENT:
            return _top_clients(talk, books, period, when, min(selection.limit or 3, FEW))
        return _moved(books, topic, filter_of(talk, books, question, selection), period, when)


def _owed(talk: Talk, question: Question, start: int) -> Reply:
    with talk.actor.reading() as books:
        wanted = replace(filter_of(talk, books, question, question.selection), unpaid=True)
        wanted = replace(wanted, status=Status.OVERDUE) if question.topic is Topic.OVERDUE else wanted
        session, account_id, scope = books.session, books.account.id, scope_in_words(books, wanted)
        state = "overdue" if wanted.status is Status.OVERDUE else "owed"
        tallies = enquiries.tallies(session, account_id, wanted, books.today)
        talk.thread.invoice_id, talk.thread.shown = None, []
        if not tallies:
            return reply(f"Nothing is {state}{' on invoices' + scope if scope else ''}.")
        if question.topic is not Topic.WHO_OWES or question.selection.client:
            status = wanted.status.value if wanted.status else "partial" if wanted.part_paid else "unpaid"
            listing = ListInvoices(replace(question.selection, status=status))  # type: ignore[arg-type]
            return looking.list_invoices(talk, listing, start)
        debts = enquiries.debts(session, account_id, wanted, books.today)
        currencies = in_order(books, (each.currency for each in debts))
        debts.sort(key=lambda each: (currencies.index(each.currency), -each.amount, each.name))
        invoices = counted(sum(each.invoices for each in tallies), "invoice")
        owed = sums(books, {each.currency: each.owed for each in tallies})
        debtors = counted(len({each.client_id for each in debts}), "client")
        head = f"You {'have ' + owed + ' overdue from' if state == 'overdue' else 'are owed ' + owed + ' by'} {debtors}"
        items = [
            f"{link(each.name, 'client', each.client_id)} owes {money(books, each.amount, each.currency)}"
            for each in debts[start : start + FEW]
        ]
        return read_out_some(talk, f"{head}, on {invoices}{scope}. ", items, start, len(debts))[0]


def _moved(books: Books, topic: Topic, wanted: InvoiceFilter, period: periods.Period, when: str) -> Reply:
    def moved(kind: Kind) -> dict[str, int]:
        if wanted.unsaved_client and not wanted.client_id:
            return {}
        return enquiries.moved(scope_of(books), kind, period.first, period.last, wanted.client_id)

    client = link(wanted.unsaved_client, "client", wanted.client_id) if wanted.unsaved_client else ""
    if topic is Topic.COLLECTED:
        return reply(f"You collected {sums(books, moved(Kind.COLLECTED))}{client and ' from ' + client} {when}.")
    billed, taken_back = Counter(moved(Kind.ISSUED)), Counter(moved(Kind.VOIDED)) + Counter(moved(Kind.CREDITED))
    billed.subtract(taken_back)
    after = f", after {sums(books, taken_back)} in voids and credit notes" if taken_back else ""
    return reply(f"You billed {client and client + ' '}{sums(books, billed)} {when}{after}.")


def _top_clients(talk: Talk, books: Books, period: periods.Period, when: str, size: int) -> Reply:
    report = sales.top_clients(talk.actor, period.first, period.last, size)
    items = [
        f"{link(each.name, 'client', each.client_id)}, {money(books, each.flows.invoiced, currency)}"
        for currency, best in report.clients.items()
        for each in best[: size if len(report.clients) == 1 else 1]
        if each.flows.invoiced > 0
    ][:FEW]
    if not items:
        return reply(f"You billed nothing {when}.")
    return reply(f"Billed the most {when}{', in each currency' * (len(report.clients) > 1)}: {'; '.join(items)}.")
