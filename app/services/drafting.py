"""Creating, changing and deleting drafts."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import date

from app.domain.business import Business
from app.domain.errors import InvalidInput, check_text
from app.domain.invoice import Draft
from app.domain.party import Party
from app.domain.terms import Terms
from app.domain.totals import calculate, check_billable
from app.domain.vat_rule import rule_applies, treated
from app.services import addressing, client_defaults
from app.services.bookings import links
from app.services.checks import clean_party
from app.services.context import Actor, Books
from app.services.exchange.fetching import ask_for_rates
from app.services.quota import count_new_invoice
from app.services.records import InvoiceRecord, Statement, check_version, draft_in, find, record_of, statement_of_draft
from app.store import invoices
from app.store.history import Remembered
from app.store.tables import InvoiceRow

MAX_INTERNAL_NOTES = 10_000
_DECIDE_VAT = ("country", "tax_registration", "taxes")


@dataclass(frozen=True)
class Origin:
    """The description that a draft was read from."""

    description: str = ""
    read_by: str = ""
    reader_notice: str = ""
    typed_client: str = ""
    remembered: tuple[Remembered, ...] = ()


def blank_draft(business: Business, today: date) -> Draft:
    """The account's defaults, taxed as for a client at home."""
    return treated(business.blank_draft(), business, today)


def work_out(
    actor: Actor,
    draft: Draft,
    *,
    invoice_id: str | None = None,
    client_id: str | None = None,
    client_fields: Collection[str] = (),
) -> Statement:
    """The figures that a draft would have if it were saved, as a new one or over `invoice_id`. Stores nothing."""
    with actor.reading() as books:
        if rule_applies(books.business.country, books.business.tax_registration):
            row = invoices.get(books.session, books.account.id, invoice_id) if invoice_id else None
            draft = _addressed(books, row, draft, client_id, client_fields)[0]
        return statement_of_draft(_under_rule(books, draft), books.business, books.today)


def create_draft(
    actor: Actor,
    draft: Draft,
    *,
    client_id: str | None = None,
    internal_notes: str = "",
    origin: Origin | None = None,
    with_pay_link: bool = True,
) -> InvoiceRecord:
    """Start from `Business.blank_draft()` to get the account's defaults."""
    with actor.writing() as books:
        row = InvoiceRow(account_id=books.account.id, created_at=books.now, **vars(origin or Origin()))
        row.with_pay_link = with_pay_link
        _fill(books, row, draft, client_id, internal_notes)
        count_new_invoice(books)
        books.session.add(row)
        books.session.flush()
        links.follow(books, row)
        books.audit(row.id, "invoice.created")
        return record_of(books, row)


def update_draft(
    actor: Actor,
    invoice_id: str,
    draft: Draft,
    *,
    version: int,
    client_id: str | None = None,
    internal_notes: str | None = None,
    client_fields: Collection[str] = (),
) -> InvoiceRecord:
    """`version` is the one that the editor loaded, so that two editors cannot silently overwrite each other.

    `client_fields` names the client's details that are known not to be left over from the last client.
    """
    with actor.writing() as books:
        row = find(books, invoice_id)
        booked = draft_in(row).bill.booking_ids
        check_version(row, version)
        linked = row.client_id
        notes = row.internal_notes if internal_notes is None else internal_notes
        _fill(books, row, draft, client_id, notes, client_fields)
        links.follow(books, row, booked)
        if row.client_id != linked:
            row.typed_client = ""
        row.version += 1
        books.audit(row.id, "invoice.edited")
        return record_of(books, row)


def settle_client_match(actor: Actor, invoice_id: str, *, correct: bool) -> InvoiceRecord:
    """Confirm an inexact match, or go back to the name as typed, as a new client."""
    with actor.writing() as books:
        row = find(books, invoice_id)
        if row.typed_client and not correct:
            unlink_client(books, row)
        elif row.typed_client:
            books.audit(row.id, "invoice.client_confirmed")
        row.typed_client = ""
        return record_of(books, row)


def unlink_client(books: Books, row: InvoiceRow) -> None:
    """A draft keeps the details of a client that it was sure of. After an inexact match, only the typed name stays."""
    draft = draft_in(row)
    if row.typed_client:
        draft = replace(client_defaults.following(books, draft, None, row.client_id), client=Party(row.typed_client))
    row.client_id, row.typed_client = None, ""
    _store_change(books, row, _retreated(books, draft))


def delete_draft(actor: Actor, invoice_id: str) -> None:
    with actor.writing() as books:
        row = find(books, invoice_id)
        draft_in(row)
        books.session.delete(row)
        books.audit(row.id, "invoice.deleted")


def duplicate(actor: Actor, invoice_id: str) -> InvoiceRecord:
    with actor.writing() as books:
        original = find(books, invoice_id)
        origin = Origin(typed_client=original.typed_client)
        copy = fresh_copy(books, original)
        return create_draft(
            actor, copy, client_id=original.client_id, origin=origin, with_pay_link=original.with_pay_link
        )


def fresh_copy(books: Books, original: InvoiceRow) -> Draft:
    """The same work for the same client, without that one invoice's dates, rate, deposit, timesheet and bookings."""
    content = original.issued.content if original.issued else draft_in(original)
    if original.issued and original.client_id:
        # A draft already follows its client; an issued invoice may hold an old address.
        client = addressing.find_client(books, original.client_id)
        content = replace(content, client=client.party, language=client.language or content.language)
    if original.issued:
        # The same goes for bank details. Nothing records whether these texts were the standard ones of their day.
        business = books.business
        content = replace(content, payment_instructions=business.payment_instructions, footer=business.footer)
    return replace(
        content,
        bill=replace(content.bill.unlinked(), deposit=0),
        terms=Terms(books.business.terms_days) if content.terms.fixed_date else content.terms,
        invoice_date=None,
        service_date=None,
        exchange_rate=None,
        timesheet=(),
    )


def restate_drafts(books: Books, before: Business) -> None:
    """Drafts follow the account's rounding rule, VAT registration and standard texts until they are issued."""
    after = books.business
    texts = [name for name in ("payment_instructions", "footer") if getattr(before, name) != getattr(after, name)]
    taxed_alike = all(getattr(before, name) == getattr(after, name) for name in _DECIDE_VAT)
    if not texts and taxed_alike and before.rounding_rule is after.rounding_rule:
        return
    for row in invoices.drafts(books.session, books.account.id):
        draft = draft_in(row)
        followed = {name: getattr(after, name) for name in texts if getattr(draft, name) == getattr(before, name)}
        restate(books, row, replace(_under_rule(books, draft), **followed))


def restate(books: Books, row: InvoiceRow, draft: Draft) -> None:
    """Store a change that follows from another, such as a client's new address."""
    draft = _retreated(books, client_defaults.following(books, draft, row.client_id, row.client_id))
    if draft != row.draft:
        _store_change(books, row, draft)


def _store_change(books: Books, row: InvoiceRow, draft: Draft) -> None:
    invoices.put_draft(row, draft, calculate(draft.bill))
    row.version += 1
    books.audit(row.id, "invoice.edited")


def _under_rule(books: Books, draft: Draft) -> Draft:
    return replace(draft, bill=replace(draft.bill, rounding=books.business.rounding_rule))


def _retreated(books: Books, draft: Draft) -> Draft:
    """A draft from before the account stated its registration keeps its taxes until the user asks."""
    return treated(draft, books.business, books.today) if draft.treatment or draft.treatment_proposed else draft


def _addressed(
    books: Books, row: InvoiceRow | None, draft: Draft, client_id: str | None, meant: Collection[str]
) -> tuple[Draft, str | None]:
    """With all that follows from its client, and that client's id."""
    stored, linked_id = (row.draft, row.client_id) if row else (None, None)
    client, client_id = addressing.address(books, draft.client, client_id, linked_id, meant)
    draft = client_defaults.following(books, replace(draft, client=client), client_id, linked_id)
    if stored is None:
        return treated(draft, books.business, books.today), client_id
    if stored.bill.currency != draft.bill.currency and stored.exchange_rate == draft.exchange_rate:
        draft = replace(draft, exchange_rate=None)
    return _retreated(books, draft), client_id


def _fill(
    books: Books, row: InvoiceRow, draft: Draft, client_id: str | None, internal_notes: str, meant: Collection[str] = ()
) -> None:
    check_text("internal_notes", internal_notes, MAX_INTERNAL_NOTES)
    draft = replace(_under_rule(books, draft), client=clean_party(draft.client, "client."))
    draft, client_id = _addressed(books, row, links.vetted(books, row, draft), client_id, meant)
    totals = calculate(draft.bill)
    check_billable(draft.bill, totals)
    for index, line in enumerate(draft.bill.lines):
        if not line.description.strip():
            raise InvalidInput(f"lines.{index}.description", f"Line {index + 1} needs a description.")
    row.client_id, row.internal_notes = client_id, internal_notes
    invoices.put_draft(row, draft, totals)
    ask_for_rates(books, row.currency)
