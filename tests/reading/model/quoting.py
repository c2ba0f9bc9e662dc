"""Grounds a model's answer with no server, and with no second opinion from the built-in reader."""

from dataclasses import dataclass
from datetime import date

from app.documents.flat import flat_invoice
from app.domain.business import Business
from app.reading.lexing.conventions import conventions_in
from app.reading.model.interpreting import interpret
from app.reading.model.prompt import filled_in
from app.reading.model.reader import ground_answer
from app.reading.model.source import Source
from app.reading.proposal import Proposal, Setting
from app.services.statements import statement_of_draft


@dataclass
class Grounded:
    proposal: Proposal
    invoice: dict
    faults: list[str]

    @property
    def questions(self):
        return [question.text for question in self.proposal.questions]


def grounded(text, brief, answers=None, **business):
    setting = Setting(date(2026, 3, 2), Business(**business))
    source, answer = Source(text, conventions_in(setting.business.country)), filled_in(brief)
    proposal = ground_answer(answer, source, setting, answers or {}, {})
    statement = statement_of_draft(proposal.draft, setting.business, setting.today)
    return Grounded(proposal, flat_invoice(statement.invoice, statement.standing), interpret(answer, source, {}).faults)


def line(work, price, *quantity, **more):
    pricing = "per_unit" if quantity or "start" in more else "lump_sum"
    brief = {"work": work, "description": work.capitalize(), "pricing": pricing, "price": price}
    return brief | {"quantity": list(quantity)} | more


def not_billed(*quotes):
    return [{"quote": quote, "reason": "unrelated"} for quote in quotes]
