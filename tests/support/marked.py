"""Reads a marked-up text as if the tagger had got it exactly right, so that the later stages are tested alone."""

from datetime import date

import numpy as np

from app.domain.business import Business
from app.domain.money import to_major
from app.domain.quantity import write_quantity
from app.domain.totals import calculate
from app.reading.builtin import reader
from app.reading.grounding.ground import ground
from app.reading.grounding.inquiry import Inquiry
from app.reading.lexing.conventions import conventions_in
from app.reading.proposal import Setting
from app.reading.tagger.labels import LABELS, Label
from training import markup

MONDAY = date(2026, 3, 2)


class KnownTagging:
    def __init__(self, example, odds):
        self.terms, self.lines = example.terms, example.lines
        self.roles = np.eye(len(LABELS))[[LABELS.index(label or Label.NONE) for label in example.labels]]
        for row, term in zip(self.roles, self.terms, strict=True):
            if term.text in odds:
                row[:] = [odds[term.text].get(label, 0) for label in LABELS]

    def links(self, chosen):
        return np.array([[float(bool(self.lines[one] & self.lines[other])) for other in chosen] for one in chosen])


def read_marked(marked, answers=None, odds=None, today=MONDAY, client_keys=(), **business):
    """`odds` makes the tagger hesitate over a term: {"$45": {"p": 0.6, "-": 0.4}}."""
    setting = Setting(today, Business(**business), frozenset(client_keys))
    conventions = conventions_in(setting.business.country)
    example = markup.parse(marked, conventions)
    inquiry = Inquiry(example.text, answers or {}, conventions)
    reading = reader.read(KnownTagging(example, odds or {}), inquiry, setting.client_keys)
    return ground(example.text, reading, setting, answers or {})


def total_of(proposal):
    bill = proposal.draft.bill
    return f"{to_major(calculate(bill).total, bill.currency)} {bill.currency}"


def lines_of(proposal):
    lines = [total.line for total in calculate(proposal.draft.bill).lines]
    return [
        f"{each.description}: {write_quantity(each.quantity, each.unit)} {each.unit} x {each.rate}" for each in lines
    ]
