"""Changing a draft by a sentence, and taking that change back."""

from dataclasses import dataclass, replace

from app.domain.errors import InvalidInput, Refusal, check_text
from app.domain.invoice import Draft
from app.domain.matching import MatchKind
from app.domain.totals import calculate
from app.domain.vat_rates import UK_AND_EU
from app.reading.amending.changes import SetClient
from app.reading.amending.reader import MAX_SENTENCE, read_amendment
from app.reading.proposal import Answers, Question, Setting
from app.services import addressing, client_defaults
from app.services.context import Actor, Books
from app.services.differences import Difference, differences
from app.services.drafting import update_draft
from app.services.errors import Conflict
from app.services.items.offering import with_listed_prices
from app.services.recognising import chosen_match, which_client
from app.services.records import InvoiceRecord, check_version, draft_in, find, record_of, statement_of_draft
from app.store import clients, invoices
from app.store.history import Undo
from app.store.tables import InvoiceRow


class ChangeUnclear(Refusal):
    def __init__(self, questions: tuple[Question, ...]) -> None:
        super().__init__(questions[0].text)
        self.questions = questions


@dataclass(frozen=True)
class Amended:
    record: InvoiceRecord
    sentence: str
    differences: list[Difference]
    """The total is always among them."""


def amend(
    actor: Actor, invoice_id: str, text: str, answers: Answers | None = None, *, version: int | None = None
) -> Amended:
    """All of the sentence is applied, or none of it. It is never sent to a language model."""
    with actor.writing() as books:
        row = _draft_row(books, invoice_id, version)
        check_text("text", text, MAX_SENTENCE)
        if not text.strip():
            raise InvalidInput("text", "Say what to change, as in “make it 12 hours”.")
        undo = Undo(text.strip(), row.version + 1, draft_in(row), row.client_id, row.typed_client)
        draft, client_id = changed_by(books, text, answers or {}, undo.draft, row.client_id)
        if (draft, client_id) == (undo.draft, undo.client_id):
            raise ChangeUnclear((Question("change", "The draft is like that already."),))
        if client_id != row.client_id:
            row.client_id, row.typed_client = client_id, ""
        update_draft(actor, invoice_id, draft, version=row.version)
        row.undo = undo
        return _amended(books, row, undo)


def undo(actor: Actor, invoice_id: str, *, version: int | None = None) -> InvoiceRecord:
    with actor.writing() as books:
        row = _draft_row(books, invoice_id, version)
        earlier = _undoable(row)
        if earlier is None:
            raise Conflict(
                "There is no change to undo. Only the latest sentence can be, until the draft is next edited."
            )
        still_saved = earlier.client_id and clients.get(books.session, books.account.id, earlier.client_id)
        row.client_id, row.typed_client = (earlier.client_id, earlier.typed_client) if still_saved else (None, "")
        invoices.put_draft(row, earlier.draft, calculate(earlier.draft.bill))
        row.version += 1
        books.audit(row.id, "invoice.change_undone")
        return record_of(books, row)


def last_change(actor: Actor, invoice_id: str) -> Amended | None:
    """The change that can still be undone."""
    with actor.reading() as books:
        row = find(books, invoice_id)
        earlier = _undoable(row)
        return _amended(books, row, earlier) if earlier else None


def changed_by(
    books: Books, text: str, answers: Answers, draft: Draft, client_id: str | None
) -> tuple[Draft, str | None]:
    """The draft that a sentence makes of another, and its saved client. Stores nothing."""
    amendment = read_amendment(text, draft, Setting(books.today, books.business), answers)
    if amendment.questions:
        first, *others = amendment.questions
        raise ChangeUnclear((with_listed_prices(books, first, text, draft, answers), *others))
    changed = amendment.draft
    if changed.bill.taxes != draft.bill.taxes and books.business.country in UK_AND_EU:
        changed = replace(changed, taxes_stated=True)
    if changed.bill.currency != draft.bill.currency:
        changed = replace(changed, exchange_rate=None)
    if not any(isinstance(change, SetClient) for change in amendment.changes):
        return changed, client_id
    typed = changed.client.name
    match = chosen_match(addressing.match_name(books, typed), typed, answers)
    if match.kind is MatchKind.NEW:
        return client_defaults.following(books, changed, None, client_id), None
    if match.kind is not MatchKind.EXACT:
        raise ChangeUnclear((which_client(typed, match),))
    saved = addressing.find_client(books, match.candidates[0].id)
    changed = client_defaults.following(books, changed, saved.id, client_id)
    return replace(changed, client=draft.client if saved.id == client_id else saved.party), saved.id


def _draft_row(books: Books, invoice_id: str, version: int | None) -> InvoiceRow:
    row = find(books, invoice_id)
    draft_in(row)
    if version is not None:
        check_version(row, version)
    return row


def _undoable(row: InvoiceRow) -> Undo | None:
    return row.undo if row.undo and row.undo.version == row.version else None


def _amended(books: Books, row: InvoiceRow, earlier: Undo) -> Amended:
    record, before = record_of(books, row), statement_of_draft(earlier.draft, books.business, books.today)
    return Amended(record, earlier.sentence, differences(before.invoice, record.invoice))
