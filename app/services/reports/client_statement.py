"""A client's statement of account."""

from collections.abc import Iterator
from datetime import date, timedelta

from app.documents import formats
from app.documents.statement_pdf import render_statement, statement_filename
from app.domain.account_statement import Account, AccountStatement, Posting
from app.domain.errors import InvalidInput
from app.services.addressing import find_client
from app.services.context import Actor
from app.services.ledger import Method
from app.services.printing import Pdf
from app.services.records import look_of
from app.services.reports.bounds import in_order, period_of, scope_of
from app.services.reports.flows import flows_by
from app.store.reports import movements
from app.store.reports.movements import BEGINNING, Kind, Movement

MOST_LINES = 5000


def client_statement(
    actor: Actor, client_id: str, first: date | None = None, last: date | None = None
) -> AccountStatement:
    with actor.reading() as books:
        client, business = find_client(books, client_id), books.business
        period, scope, look = period_of(books, first, last), scope_of(books), look_of(business)
        moved = movements.of_client(scope, period.first, period.last, client.id, MOST_LINES + 1)
        if len(moved) > MOST_LINES:
            raise InvalidInput("from", f"A statement holds {MOST_LINES:,} lines at most. Choose a shorter period.")
        earlier = movements.daily(scope, BEGINNING, period.first - timedelta(days=1), client.id)
        opening = {
            name: flows.change for name, flows in flows_by(lambda each: each.currency, earlier).items() if flows.change
        }
        shown = _without_mistakes(moved)
        accounts = {}
        for currency in in_order(books, [*opening, *(each.currency for each in shown)]) or [business.currency]:
            start, theirs = opening.get(currency, 0), [each for each in shown if each.currency == currency]
            accounts[currency] = Account(start, tuple(_postings(start, theirs, look.locale)))
        return AccountStatement(
            business.seller, client.party, period, accounts, look, business.payment_instructions, business.iban
        )


def statement_pdf(actor: Actor, client_id: str, first: date | None = None, last: date | None = None) -> Pdf:
    statement = client_statement(actor, client_id, first, last)
    return Pdf(statement_filename(statement), render_statement(statement))


def _without_mistakes(moved: list[Movement]) -> list[Movement]:
    """A payment and its reversal on one day say nothing to the client."""
    days = {each.id: each.day for each in moved if each.kind is Kind.COLLECTED}
    reversals = [each for each in moved if each.reverses_id and days.get(each.reverses_id) == each.day]
    mistakes = {own_id for each in reversals for own_id in (each.id, each.reverses_id)}
    return [each for each in moved if each.id not in mistakes]


def _postings(balance: int, moved: list[Movement], locale: str) -> Iterator[Posting]:
    def place(each: Movement) -> tuple[date, int, int, str]:
        if each.kind is Kind.ISSUED:
            return each.day, 0, len(each.invoice_number), each.invoice_number
        return each.day, 1, each.kind is Kind.VOIDED, each.id

    for each in sorted(moved, key=place):
        amount = each.kind.sign * each.amount
        balance += amount
        reference = each.detail if each.kind is Kind.CREDITED else each.invoice_number
        yield Posting(each.day, each.invoice_id, reference, _description(each, locale), amount, balance)


def _description(moved: Movement, locale: str) -> str:
    match moved.kind:
        case Kind.ISSUED:
            return f"Invoice, due {formats.day(moved.due_date or moved.day, locale)}"
        case Kind.CREDITED:
            return f"Credit note for {moved.invoice_number}"
        case Kind.VOIDED:
            return "Invoice voided"
        case Kind.WRITTEN_OFF:
            return "Written off" if moved.amount > 0 else "Write-off taken back"
    if moved.detail == Method.CLIENT_CREDIT:
        return "Credit applied" if moved.amount > 0 else "Credit moved to another invoice"
    if moved.amount > 0:
        return "Deposit received" if moved.detail == Method.DEPOSIT else "Payment received"
    return "Refund" if moved.detail in (Method.REFUND, Method.STRIPE_REFUND) else "Payment taken back"
