"""“Same as last month for Acme”: a copy of an earlier invoice, with whatever else the description changes."""

from dataclasses import dataclass, replace
from datetime import timedelta

from app.documents import formats
from app.domain.invoice import Draft
from app.domain.matching import Match, MatchKind, SavedName, fold
from app.domain.party import Party
from app.domain.vat_rule import treated
from app.reading.amending.repeats import Repeat
from app.reading.proposal import Answers, Choice, Proposal, Question, Span
from app.services import addressing, client_defaults
from app.services.amending import ChangeUnclear, changed_by
from app.services.context import Books
from app.services.drafting import fresh_copy
from app.services.parsing import Preview, Recollection
from app.services.rates import name_of
from app.services.records import look_of, statement_of_draft
from app.store import clients, invoices
from app.store.history import Remembered
from app.store.tables import InvoiceRow

_MOST_OFFERED = 6
_NO_COPY = Choice("Do not copy anything", "no-copy")
_UNCHANGED = Choice("Copy it unchanged", "unchanged")


class _NoCopy(Exception):
    pass


@dataclass
class Copying:
    books: Books
    text: str
    repeat: Repeat
    answers: Answers

    def preview(self) -> Preview | None:
        """None if the user wants the text read as any other."""
        draft = replace(self.books.business.blank_draft(), client=Party(self.repeat.client[:200]))
        client_id: str | None = None
        marks: tuple[Recollection, ...] = ()
        questions: tuple[Question, ...] = ()
        try:
            client_id = self._client()
            original = self._original(client_id)
            draft = fresh_copy(self.books, original)
            marks = (Recollection(Remembered(f"This started as a copy of {name_of(self.books, original)}.")),)
            draft, client_id = self._changed(draft, client_id)
        except ChangeUnclear as unclear:
            questions = unclear.questions
        except _NoCopy:
            return None
        saved = addressing.find_client(self.books, client_id) if client_id else None
        match = (
            Match(MatchKind.EXACT, (SavedName(saved.id, saved.name, saved.name_key),))
            if saved
            else Match(MatchKind.NEW)
        )
        draft = client_defaults.following(self.books, draft, client_id, None)
        draft = treated(draft, self.books.business, self.books.today)
        proposal = Proposal(draft, questions, {"client": (self.repeat.client_span,)} if self.repeat.client_span else {})
        statement = statement_of_draft(draft, self.books.business, self.books.today)
        return Preview(self.text, proposal, statement, match, draft.client.name if saved or marks else "", marks)

    def _client(self) -> str:
        typed, books = self.repeat.client, self.books
        match = addressing.match_name(books, typed)
        if match.kind is MatchKind.EXACT:
            return match.candidates[0].id
        offered = match.candidates[:_MOST_OFFERED] or clients.last_billed(
            books.session, books.account.id, _MOST_OFFERED
        )
        question = (f"No saved client is called “{typed}”. " if typed else "") + "Whose invoice should be copied?"
        choices = [Choice(client.name, client.id) for client in offered]
        return self._choose(f"copy-for:{fold(typed)}", question, self.repeat.client_span or self.repeat.span, choices)

    def _original(self, client_id: str) -> InvoiceRow:
        books, name = self.books, addressing.find_client(self.books, client_id).name
        offered = invoices.latest_for(books.session, books.account.id, client_id, _MOST_OFFERED)
        question = f"{name} has no invoice to copy yet."
        if offered and not self.repeat.last_month:
            return offered[0]
        if offered:
            end = books.today.replace(day=1) - timedelta(days=1)
            dated = invoices.issued_between(books.session, books.account.id, client_id, end.replace(day=1), end)
            if len(dated) == 1:
                return dated[0]
            offered = dated[: 2 * _MOST_OFFERED] or offered
            question = f"{name} was issued {len(dated) or 'no'} invoices in {end:%B}. Which one should be copied?"
        locale = look_of(books.business).locale
        choices = [
            Choice(f"{formats.money(row.total, row.currency, locale)}, {name_of(books, row)}", row.id)
            for row in offered
        ]
        chosen = self._choose(f"copy:{fold(name)}", question, self.repeat.span, choices)
        return next(row for row in offered if row.id == chosen)

    def _changed(self, draft: Draft, client_id: str) -> tuple[Draft, str | None]:
        try:
            return changed_by(self.books, self.repeat.rest, self.answers, draft, client_id)
        except ChangeUnclear as unclear:
            question = unclear.questions[0]
            if question.choices or question.blank:
                raise
        key = f"copy-but:{' '.join(fold(self.repeat.rest).split())}"
        self._choose(key, question.text, question.span, [_UNCHANGED])
        return draft, client_id

    def _choose(self, key: str, question: str, span: Span | None, choices: list[Choice]) -> str:
        answer = self.answers.get(key, "")
        if answer == _NO_COPY.value:
            raise _NoCopy
        if not any(answer == choice.value for choice in choices):
            raise ChangeUnclear((Question(key, question, span, (*choices, _NO_COPY)),))
        return answer
