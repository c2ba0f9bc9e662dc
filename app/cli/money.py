"""`invoiceforge pay` and `credit`."""

from datetime import date
from decimal import Decimal

import click

from app.cli import options, shapes, showing, terminal
from app.cli.acting import acting
from app.cli.drawing import money
from app.domain.money import to_major
from app.domain.status import Standing
from app.services import naming, payments, records
from app.services.credits import crediting
from app.services.errors import Conflict, NotYetIssued
from app.services.payments import Method
from app.services.records import InvoiceRecord

_BY_HAND = Method.BANK_TRANSFER, Method.CASH, Method.CHEQUE, Method.CARD, Method.OTHER


@click.command()
@options.invoice
@click.argument("amount", type=options.AMOUNT, required=False)
@click.option("--full", is_flag=True, help="The whole balance, in place of AMOUNT.")
@click.option("--on", "paid_on", type=options.DAY, help="[default: today]")
@click.option("--method", type=click.Choice([each.value for each in _BY_HAND]), default="other", show_default=True)
@click.option("--note", default="")
@click.option("--overpay", is_flag=True, help="Accept more than is due, and hold the rest for the client.")
@options.account
@options.as_json
def pay(
    name: str,
    amount: Decimal | None,
    full: bool,
    paid_on: date | None,
    method: str,
    note: str,
    overpay: bool,
    email: str | None,
    as_json: bool,
) -> None:
    """Record a payment, in the invoice's currency."""
    _check_one_of(amount, full=full)
    with acting(email) as actor:
        record = naming.invoice_named(actor, name)
        amount = _balance_of(record) if amount is None else amount
        try:
            recorded = payments.record_payment(
                actor, record.id, amount, paid_on, Method(method), note, most_excess=None if overpay else 0
            )
        except payments.MoreThanDue as refusal:
            raise Conflict(f"{refusal} To record it all the same, add --overpay.") from refusal
    record, payment, currency = recorded.record, recorded.payment, record.invoice.currency
    if as_json:
        terminal.print_json(shapes.present_with_payment(record, payment))
    else:
        received = money(payment.amount, currency)
        terminal.say(f"Recorded {received} on {showing.in_brief(record)}. {_left(record.standing, currency)}")


@click.command()
@options.invoice
@click.argument("amount", type=options.AMOUNT, required=False)
@click.option("--full", is_flag=True, help="All that is not yet credited, in place of AMOUNT.")
@click.option("--reason", required=True, help="refund, billing_error, goodwill, or your own words.")
@click.option("--note", default="", help="Printed on the credit note.")
@options.yes
@options.account
@options.as_json
def credit(
    name: str, amount: Decimal | None, full: bool, reason: str, note: str, yes: bool, email: str | None, as_json: bool
) -> None:
    """Issue a credit note for AMOUNT, tax included. It is not mailed."""
    _check_one_of(amount, full=full)
    with acting(email) as actor:
        record, wanted = naming.invoice_named(actor, name), crediting.Wanted(reason, note, amount)
        preview, currency = crediting.preview(actor, record.id, wanted), record.invoice.currency
        total = money(preview.document.totals.total, currency)
        terminal.confirm(f"Credit {total} on {showing.in_brief(record)}? This cannot be undone.", yes=yes)
        issued = crediting.issue_credit(actor, record.id, wanted, seen_credited=preview.before.credited)
        left = _left(records.get_invoice(actor, record.id).standing, currency)
    if as_json:
        terminal.print_json(shapes.present_credit_note(issued))
    else:
        terminal.say(f"Issued {issued.document.number} for {total} on {showing.in_brief(record)}. {left}")


def _check_one_of(amount: Decimal | None, *, full: bool) -> None:
    # A script's empty variable must not come to mean "all of it".
    if full == (amount is not None):
        raise click.UsageError("Give either AMOUNT or --full.")


def _balance_of(record: InvoiceRecord) -> Decimal:
    if not record.standing.issued:
        raise NotYetIssued
    if not record.standing.amount_due:
        raise Conflict(f"Nothing is due on {record.invoice.number}.")
    return to_major(record.standing.amount_due, record.invoice.currency)


def _left(standing: Standing, currency: str) -> str:
    if standing.overpaid:
        return f"It is overpaid by {money(standing.overpaid, currency)}."
    return f"{money(standing.amount_due, currency)} is still due." if standing.amount_due else "Nothing more is due."
