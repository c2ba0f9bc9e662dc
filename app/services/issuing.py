"""Issuing: the one-way step that numbers a draft and freezes it."""

import hashlib
import secrets
from collections.abc import Iterator
from dataclasses import dataclass, replace

from app.documents.fonts import glyph_warning, missing_glyphs
from app.domain.errors import InvalidInput
from app.domain.invoice import Invoice
from app.domain.party import Party
from app.domain.requirements import BY_COUNTRY, unmet
from app.domain.totals import check_billable
from app.services import addressing, deposits, numbers, printing
from app.services.cards import following
from app.services.context import Actor, Books
from app.services.exchange.freezing import freeze, rate_gaps
from app.services.records import InvoiceRecord, check_version, find, find_issued, record_of
from app.services.tax_ids import tax_id_problem
from app.services.taxing import tax_gaps
from app.services.webhooks.events import Event, announce
from app.store import clients, invoices
from app.store.tables import InvoiceRow, IssuedPdfRow


@dataclass(frozen=True)
class Gap:
    """Something missing or odd. The user is warned, and may issue all the same."""

    field: str
    message: str


def gaps_in(record: InvoiceRecord) -> list[Gap]:
    invoice = record.invoice
    advised = [*tax_gaps(record), *rate_gaps(record)]
    # The treatment's own advice on a field says more than the general rule.
    covered = {field for field, _ in advised}
    required = [(rule.field, rule.message) for rule in unmet(invoice)] + list(_doubtful_tax_ids(invoice))
    gaps = [Gap(*gap) for gap in required if gap[0] not in covered] + [Gap(*gap) for gap in advised]
    if record.typed_client:
        matched = invoice.content.client.name
        gaps.append(Gap("client", f"“{record.typed_client}” was taken to mean your saved client {matched}."))
    if invoice.due_date < invoice.invoice_date:
        gaps.append(Gap("due", "The due date is before the invoice date."))
    if unprintable := missing_glyphs(invoice):
        gaps.append(Gap("glyphs", glyph_warning(unprintable)))
    return gaps


def _doubtful_tax_ids(invoice: Invoice) -> Iterator[tuple[str, str]]:
    seller, client = invoice.seller, invoice.content.client
    # With no country, a number of digits alone is taken for a local one. Letters may name another country.
    is_local = seller.country in BY_COUNTRY and client.tax_id[:1].isdigit()
    client_country = client.country or (seller.country if is_local else "")
    if problem := tax_id_problem(seller.country, seller.tax_id):
        yield "seller.tax_id", f"Your tax ID: {problem}"
    if problem := tax_id_problem(client_country, client.tax_id):
        yield "client.tax_id", f"The client’s tax ID: {problem}"


def issue(actor: Actor, invoice_id: str, *, version: int | None = None) -> InvoiceRecord:
    """Issuing twice changes nothing. With `version`, only the draft that the user was looking at is issued."""
    with actor.writing() as books:
        row = find(books, invoice_id)
        if row.issued is None:
            if version is not None:
                check_version(row, version)
            _issue(books, row)
        return record_of(books, row)


def replace_link(actor: Actor, invoice_id: str) -> InvoiceRecord:
    with actor.writing() as books:
        row = find_issued(books, invoice_id)
        row.public_token = _new_token()
        books.audit(row.id, "invoice.link_replaced")
        following.follow_invoice(books, row)
        return record_of(books, row)


def _issue(books: Books, row: InvoiceRow) -> None:
    invoice = record_of(books, row).invoice
    content = invoice.content
    if not content.client.name:
        raise InvalidInput("client.name", "Name the client before you issue this invoice.")
    check_billable(content.bill, invoice.totals)

    number = numbers.take_number(books, invoice.invoice_date)
    _remember_client(books, row, content.client)
    invoices.put_issued(row, freeze(books, row, replace(invoice, number=number.text)))
    row.series, row.sequence = number.series, number.sequence
    row.public_token = _new_token()
    row.issued_at = books.now
    row.version += 1
    books.audit(row.id, "invoice.issued", number=number.text)
    announce(books, Event.ISSUED, row)
    if content.bill.deposit:
        # So far the deposit was only named. The ledger must see it arrive, as it may settle the invoice.
        row.paid, row.balance = 0, row.total
        deposits.book_deposit(books, row, content.bill.deposit, min(invoice.invoice_date, books.today))

    following.follow_invoice(books, row)

    pdf = printing.print_record(record_of(books, row), books.settings).content
    sha256 = hashlib.sha256(pdf).hexdigest()
    books.session.add(IssuedPdfRow(invoice_id=row.id, account_id=row.account_id, sha256=sha256, content=pdf))


def _remember_client(books: Books, row: InvoiceRow, party: Party) -> None:
    """A new client is saved now and not with the draft, so that typos and abandoned drafts leave nothing behind."""
    saved = (
        addressing.find_client(books, row.client_id) if row.client_id else addressing.client_named(books, party.name)
    )
    if saved is None:
        saved = addressing.save_client(books, party)
    elif not row.typed_client and (completed := addressing.fill_blanks(saved.party, party)) != saved.party:
        clients.put_party(saved, completed)
        books.audit(saved.id, "client.edited")
    row.client_id = saved.id


def _new_token() -> str:
    return secrets.token_urlsafe(18)
