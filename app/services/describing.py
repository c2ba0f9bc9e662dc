"""From a typed description to a draft, with the help of what the account knows."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from app.domain.business import Business
from app.domain.errors import Refusal
from app.domain.matching import MatchKind
from app.domain.particulars import TaxRegistration
from app.domain.vat_rates import UK_AND_EU
from app.domain.vat_rule import home_taxes, rule_applies, tax_point, treated
from app.reading.amending.repeats import read_repeat
from app.reading.lexing.conventions import conventions_in
from app.reading.proposal import Answers, Proposal, Question, Setting, check_description
from app.reading.readers import LanguageModel, Shape, read_description
from app.services import addressing, client_defaults
from app.services.context import Actor, Runtime
from app.services.drafting import Origin, create_draft
from app.services.items.keeping import items_in
from app.services.items.pricing import Lookup
from app.services.parsing import Preview as Preview
from app.services.parsing import parse as parse
from app.services.quota import check_quota
from app.services.rates import rates_of
from app.services.recognising import chosen_match, which_client
from app.services.records import InvoiceRecord, look_of, statement_of_draft
from app.services.remembering import Memory, for_reader, override_of
from app.services.repeating import Copying
from app.store import clients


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
    model = actor.runtime.model
    return _read(actor, text, answers or {}, _AskedOnce(model) if model else None)


def accept(actor: Actor, reading: Preview) -> InvoiceRecord:
    proposal = reading.proposal
    if proposal.questions:
        raise QuestionsOpen(reading)
    unconfirmed = reading.typed_client if reading.match.kind is MatchKind.LIKELY else ""
    remembered = tuple(each.remembered for each in reading.recollections)
    origin = Origin(reading.text, proposal.reader, proposal.notice, unconfirmed, remembered)
    return create_draft(actor, proposal.draft, client_id=reading.client_id, origin=origin)


def draft_from_text(actor: Actor, text: str, answers: Answers | None = None) -> InvoiceRecord:
    return accept(actor, read(actor, text, answers))


def questions_raised(actor: Actor, text: str, answers: Answers) -> dict[str, Question]:
    """The questions that a text leads to as these answers are given, since one answer can bring up the next."""
    raised: dict[str, Question] = {}
    given: dict[str, str] = {}
    while len(given) < len(answers):
        reading = preview(actor, text, given)
        raised = {each.key: each for each in (*reading.proposal.questions, *reading.optional)} | raised
        if not (raised.keys() & answers.keys()) - given.keys():
            break
        given = {key: answer for key, answer in answers.items() if key in raised}
    return raised


def text_leaves_server(runtime: Runtime) -> bool:
    return runtime.model is not None


def _read(actor: Actor, text: str, answers: Answers, model: LanguageModel | None) -> Preview:
    check_description(text)
    with actor.reading() as books:
        setting = Setting(books.today, books.business, clients.keys(books.session, books.account.id))
        repeat = read_repeat(text, setting)
        if repeat and (copy := Copying(books, text, repeat, answers).preview()):
            return copy

    defaults = setting.business

    def read_with(given: Answers, currency: str | None) -> Proposal:
        business = replace(defaults, currency=currency) if currency else defaults
        return read_description(text, replace(setting, business=business), given, model)

    proposal = read_with(for_reader(answers), None)
    typed, unpriced = proposal.draft.client, [question for question in proposal.questions if question.unit]
    with actor.reading() as books:
        match = chosen_match(addressing.match_name(books, typed.name), typed.name, answers)
        saved_id = match.candidates[0].id if match.kind in (MatchKind.EXACT, MatchKind.LIKELY) else None
        client = addressing.address(books, typed, saved_id, None)[0] if saved_id else typed
        rates = rates_of(books, saved_id) if saved_id and unpriced else []
        listed = items_in(books) if unpriced else []
        addressed = client_defaults.following(books, replace(proposal.draft, client=client), saved_id, None)
        currency = saved.currency if (saved := client_defaults.saved(books, saved_id)) else ""
    # Read again under the client's defaults, since stated totals and percentage deposits depend on them.
    defaults = _taxing_as_for(replace(proposal, draft=addressed), setting)
    if currency not in ("", proposal.draft.bill.currency):
        takes_it = read_with(for_reader(answers), currency).draft.bill.currency == currency
        defaults = replace(defaults, currency=currency) if takes_it else defaults
    if defaults != setting.business:
        proposal = read_with(for_reader(answers), None)
    memory = Memory(rates, answers, conventions_in(setting.business.country), read_with)
    lookup = Lookup(text, listed, memory, look_of(setting.business).locale)
    proposal, recollections = lookup.complete(proposal, sure_of_client=match.kind is MatchKind.EXACT)
    draft = replace(
        proposal.draft,
        client=client,
        language=addressed.language,
        client_is_business=addressed.client_is_business,
        taxes_stated=proposal.states_tax if defaults.country in UK_AND_EU else None,
    )
    proposal = replace(proposal, draft=treated(draft, setting.business, setting.today))
    optional = [*unpriced, *map(override_of, unpriced)]
    if match.kind is MatchKind.AMBIGUOUS:
        span = next(iter(proposal.sources.get("client", ())), None)
        proposal = replace(proposal, questions=(*proposal.questions, which_client(typed.name, match, span)))
    elif match.kind is MatchKind.LIKELY:
        optional.insert(0, which_client(typed.name, match))
    statement = statement_of_draft(proposal.draft, setting.business, setting.today)
    theirs = draft.bill.currency == defaults.currency != setting.business.currency
    return Preview(text, proposal, statement, match, typed.name, tuple(recollections), tuple(optional), theirs)


def _taxing_as_for(proposal: Proposal, setting: Setting) -> Business:
    """The account, with this client's taxes as its default. “Plus VAT” means the home rate if the client has none."""
    business, draft = setting.business, proposal.draft
    if not rule_applies(business.country, business.tax_registration):
        return business
    taxes = treated(replace(draft, taxes_stated=False), business, setting.today).bill.taxes
    if proposal.states_tax and not taxes:
        if business.tax_registration is TaxRegistration.NOT_REGISTERED:
            return business
        taxes = home_taxes(business, tax_point(draft, setting.today))
    return replace(business, taxes=taxes)


@dataclass
class _AskedOnce:
    """A text is read again to price it from memory. The model's first answer, or failure, serves every time."""

    model: LanguageModel
    outcome: Any = None

    def complete(self, messages: list[dict[str, str]], shape: type[Shape], objection: Callable[[Shape], str]) -> Shape:
        if self.outcome is None:
            try:
                self.outcome = self.model.complete(messages, shape, objection)
            except Refusal as failure:
                self.outcome = failure
        if isinstance(self.outcome, shape):
            return self.outcome
        raise self.outcome
