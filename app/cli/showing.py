"""An invoice, for people to read."""

from collections.abc import Iterator

from app.cli import shapes, terminal
from app.cli.drawing import figure, money, print_table
from app.documents import formats
from app.domain.money import rate_in_full
from app.services import naming
from app.services.records import InvoiceRecord


def name_of(record: InvoiceRecord) -> str:
    return naming.name_of(record.id, record.invoice.number)


def in_brief(record: InvoiceRecord) -> str:
    invoice = record.invoice
    client = invoice.content.client.name or "no client yet"
    return f"{name_of(record)} ({client}, {money(invoice.totals.total, invoice.currency)})"


def words(value: str) -> str:
    return value.replace("_", " ")


def print_invoice(record: InvoiceRecord) -> None:
    invoice, currency = record.invoice, record.invoice.currency
    terminal.say(f"{name_of(record)}  {invoice.content.client.name or 'No client yet'}  ({words(record.status)})")
    terminal.say(f"Dated {invoice.invoice_date}, due {invoice.due_date}")
    for label, text in (
        ("PO", invoice.content.po_number),
        ("Notes", invoice.content.notes),
        ("Link", record.public_url),
    ):
        if text:
            terminal.say(f"{label}: {text}")
    terminal.say("")
    lines = [
        (
            each.line.description,
            formats.quantity(each.line, "en_US") if each.line.fee_percent is None else "",
            f"{rate_in_full(each.line.rate, currency):,f}" if each.line.fee_percent is None else "",
            figure(each.amount, currency),
        )
        for each in invoice.totals.lines
    ]
    sums = [("", "", label, figure(amount, currency)) for label, amount in _sums(record)]
    rows = [*lines, ("", "", "", ""), *sums]
    print_table(("Description", "Quantity", "Rate", currency), rows, prose={0}, figures={1, 2, 3})
    for note in filter(None, (*record.remembered, record.reader_notice)):
        terminal.remark(note)
    terminal.warn(shapes.present(record)["warnings"])


def _sums(record: InvoiceRecord) -> Iterator[tuple[str, int]]:
    totals, standing = record.invoice.totals, record.standing
    included = " (included)" if record.invoice.content.bill.tax_inclusive else ""
    yield "Subtotal", totals.subtotal
    if totals.discount:
        yield "Discount", -totals.discount
    for each in totals.taxes:
        yield f"{each.tax.name} {each.tax.percent.normalize():f}%{included}", each.amount
    yield "Total", totals.total
    settled = {"Paid": standing.paid, "Credited": standing.credited, "Written off": standing.written_off}
    yield from ((label, -amount) for label, amount in settled.items() if amount)
    yield "Balance due", standing.amount_due
