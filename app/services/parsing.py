"""Reading a description with no account. It imports no database, so that `invoiceforge parse` starts quickly."""

from dataclasses import asdict, dataclass
from datetime import date

from app.documents.flat import Json, flat_invoice
from app.domain.matching import Match, MatchKind
from app.reading.proposal import Answers, Proposal, Question, Setting, check_description
from app.reading.readers import LanguageModel, read_description
from app.services.statements import Statement, statement_of_draft
from app.store.history import Remembered


@dataclass(frozen=True)
class Recollection:
    remembered: Remembered
    override: Question | None = None


@dataclass(frozen=True)
class Preview:
    text: str
    proposal: Proposal
    statement: Statement
    match: Match
    typed_client: str
    recollections: tuple[Recollection, ...] = ()
    optional: tuple[Question, ...] = ()
    """Questions that may be answered but need not be. That about an inexact client comes first."""
    in_clients_currency: bool = False
    """Whether the currency is the saved client's default, and not the account's."""

    @property
    def client_id(self) -> str | None:
        return self.match.candidates[0].id if self.match.kind in (MatchKind.EXACT, MatchKind.LIKELY) else None


def parse(text: str, setting: Setting, model: LanguageModel | None, answers: Answers | None = None) -> Preview:
    check_description(text)
    proposal = read_description(text, setting, answers or {}, model)
    statement = statement_of_draft(proposal.draft, setting.business, setting.today)
    return Preview(text, proposal, statement, Match(MatchKind.NEW), proposal.draft.client.name)


def load_reader(today: date) -> None:
    """The built-in reader loads its network and word lists for its first description. This is one."""
    parse("2 hours of design for Acme at $50, plus 5% tax, due Friday", Setting(today), None)


def flat_preview(preview: Preview) -> Json:
    """What was understood and what is still open, for programs."""
    proposal, statement = preview.proposal, preview.statement
    return {
        "questions": [question.text for question in proposal.questions],
        "invoice": flat_invoice(statement.invoice, statement.standing) if proposal.draft.bill.lines else None,
        "question_details": [asdict(question) for question in proposal.questions],
        "reader": proposal.reader.value,
        "reader_notice": proposal.notice,
    }


def pdf_of(preview: Preview) -> bytes:
    from app.documents.pdf import render_pdf

    return render_pdf(preview.statement.invoice, preview.statement.standing, preview.statement.status)
