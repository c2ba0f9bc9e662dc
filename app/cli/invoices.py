"""`invoiceforge list`, `show` and `pdf`."""

from datetime import date
from functools import partial
from pathlib import Path

import click

from app.cli import options, pages, shapes, showing, terminal
from app.cli.acting import acting
from app.cli.drawing import figure, money, print_table
from app.domain.status import Status
from app.services import listing, naming, payments, printing


@click.command("list")
@click.argument("search", default="")
@click.option("--status", type=click.Choice([status.value for status in Status], case_sensitive=False))
@click.option("--unpaid", is_flag=True, help="Only those with a balance due.")
@click.option("--from", "first", type=options.DAY, help="Dated on or after this day.")
@click.option("--to", "last", type=options.DAY, help="Dated on or before this day.")
@click.option("--archived", is_flag=True, help="Archived ones too. --unpaid and --status overdue include them.")
@pages.limit
@pages.after
@pages.whole
@options.account
@options.as_json
def list_invoices(
    search: str,
    status: str | None,
    unpaid: bool,
    first: date | None,
    last: date | None,
    archived: bool,
    limit: int,
    after: str | None,
    whole: bool,
    email: str | None,
    as_json: bool,
) -> None:
    """List invoices, newest first. SEARCH is a client, a number or words of a line."""
    wanted = listing.InvoiceFilter(
        search=search,
        status=Status(status) if status else None,
        unpaid=unpaid,
        archived=None if archived or unpaid or status == Status.OVERDUE else False,
        dated_from=first,
        dated_to=last,
    )
    with acting(email) as actor:
        if as_json:
            records = pages.gather(partial(listing.list_invoices, actor, wanted), after, limit, whole=whole)
            pages.print_as_json(records, shapes.present)
            return
        page = pages.gather(partial(listing.list_entries, actor, wanted), after, limit, whole=whole)
    if not page.items:
        terminal.remark("No invoices found.")
        return
    headings = "Invoice", "Client", "Status", "Due", "Total", "Balance", ""
    print_table(headings, [_row(each) for each in page.items], prose={1}, figures={4, 5})
    pages.mention_rest(page)


@click.command()
@options.invoice
@options.account
@options.as_json
def show(name: str, email: str | None, as_json: bool) -> None:
    """Show an invoice and its payments."""
    with acting(email) as actor:
        record = naming.invoice_named(actor, name)
        received = payments.list_payments(actor, record.id)
    if as_json:
        terminal.print_json(shapes.present(record))
        return
    showing.print_invoice(record)
    if received:
        terminal.say("")
        rows = [_payment_row(each, record.invoice.currency) for each in received]
        print_table(("Paid on", "Method", "Amount", "Note"), rows, prose={3}, figures={2})


@click.command()
@options.invoice
@click.option("--output", "-o", type=click.Path(dir_okay=False, path_type=Path), help="Replaces a file of that name.")
@options.account
@options.as_json
def pdf(name: str, output: Path | None, email: str | None, as_json: bool) -> None:
    """Save an invoice as a PDF, and print the file's name. A draft stays a draft."""
    with acting(email) as actor:
        printer = printing.current_pdf if actor.read_only else printing.pdf_to_send
        document = printer(actor, naming.invoice_named(actor, name).id)
    path = output or Path(document.filename)
    try:
        with path.open("wb" if output else "xb") as file:
            file.write(document.content)
    except FileExistsError:
        raise terminal.Stop(f"{path} exists. To replace it, name it with --output.", terminal.Exit.REFUSED) from None
    except OSError as error:
        raise terminal.Stop(f"{path} cannot be written: {error.strerror}.", terminal.Exit.REFUSED) from error
    if document.lacks_pay_link:
        terminal.warn(["Stripe has not made this invoice's pay link, so the PDF has none."])
    if as_json:
        terminal.print_json({"file": str(path)})
    else:
        terminal.say(str(path))


def _row(entry: listing.Entry) -> tuple[str, ...]:
    return (
        naming.name_of(entry.id, entry.number),
        entry.client_name,
        showing.words(entry.status),
        str(entry.due_date or ""),
        figure(entry.total, entry.currency),
        figure(entry.balance, entry.currency) if entry.number else "",
        entry.currency,
    )


def _payment_row(payment: payments.Payment, currency: str) -> tuple[str, ...]:
    method = showing.words(payment.method) + (" (reversed)" if payment.reversed else "")
    return str(payment.paid_on), method, money(payment.amount, currency), payment.note
