"""From a typed description to a draft."""

from dataclasses import replace

from app.domain.errors import Refusal
from app.domain.matching import Match, MatchKind
from app.reading.proposal import Answers, Choice, Proposal, Question, Setting, check_description
from app.reading.readers import LanguageModel, read_description
from app.services import addressing
from app.services.context import Actor, Runtime
from app.services.drafting import Origin, create_draft
from app.services.parsing import Preview as Preview
from app.services.parsing import parse as parse
from app.services.quota import check_quota
from app.services.records import InvoiceRecord, statement_of_draft

CLIENT_QUESTION = "saved-client"
NEW_CLIENT = "new"
"""As the answer to CLIENT_QUESTION, overrides any match. Any other answer is a saved client's id."""


class QuestionsOpen(Refusal):
    def __init__(self, preview: Preview) -> None:
        super().__init__(preview.proposal.questions[0].text)
        self.preview = preview


def preview(actor: Actor, text: str, answers: Answers | None = None) -> Preview:
    """For each keystroke: the built-in reader only, so the text stays on this server."""
    return _read(actor, text, answers or {}, None)


def read(actor: Actor, text: str, answers: Answers | None = None) -> Preview:
    """With the configured reader. That may be a network call, so never call this inside a transaction."""
    with actor.reading() as books:
        check_quota(books)
    return _read(actor, text, answers or {}, actor.runtime.model)


def accept(actor: Actor, reading: Preview) -> InvoiceRecord:
    proposal = reading.proposal
    if proposal.questions:
        raise QuestionsOpen(reading)
    unconfirmed = reading.typed_client if reading.match.kind is MatchKind.LIKELY else ""
    origin = Origin(reading.text, proposal.reader, proposal.notice, unconfirmed)
    return create_draft(actor, proposal.draft, client_id=reading.client_id, origin=origin)


def draft_from_text(actor: Actor, text: str, answers: Answers | None = None) -> InvoiceRecord:
    return accept(actor, read(actor, text, answers))


def text_leaves_server(runtime: Runtime) -> bool:
    return runtime.model is not None


def _read(actor: Actor, text: str, answers: Answers, model: LanguageModel | None) -> Preview:
    check_description(text)
    with actor.reading() as books:
        setting = Setting(books.today, books.business)
    proposal = read_description(text, setting, answers, model)
    typed = proposal.draft.client
    with actor.reading() as books:
        match = _with_choice(addressing.match_name(books, typed.name), answers.get(CLIENT_QUESTION))
        if match.kind is MatchKind.AMBIGUOUS:
            proposal = replace(proposal, questions=(*proposal.questions, _which_client(proposal, match)))
        elif match.candidates:
            client, _ = addressing.address(books, typed, match.candidates[0].id, None)
            proposal = replace(proposal, draft=replace(proposal.draft, client=client))
    statement = statement_of_draft(proposal.draft, setting.business, setting.today)
    return Preview(text, proposal, statement, match, typed.name)


def _with_choice(match: Match, answer: str | None) -> Match:
    if answer == NEW_CLIENT and match.kind is not MatchKind.EXACT:
        return Match(MatchKind.NEW)
    chosen = tuple(candidate for candidate in match.candidates if candidate.id == answer)
    return Match(MatchKind.EXACT, chosen) if chosen else match


def _which_client(proposal: Proposal, match: Match) -> Question:
    typed = proposal.draft.client.name
    saved = [Choice(candidate.name, candidate.id) for candidate in match.candidates[:4]]
    return Question(
        CLIENT_QUESTION,
        f"Which client is “{typed}”: {' or '.join(choice.label for choice in saved)}?",
        next(iter(proposal.sources.get("client", ())), None),
        (*saved, Choice(f"A new client, {typed}", NEW_CLIENT)),
    )
