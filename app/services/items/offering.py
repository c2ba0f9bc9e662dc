"""Listed prices as answers, where a sentence adds a line to a draft and states none."""

from dataclasses import replace

from app.domain.invoice import Draft
from app.reading.amending.changes import AddLine
from app.reading.amending.reader import read_amendment
from app.reading.lexing.conventions import conventions_in
from app.reading.proposal import Answers, Choice, Question, Setting
from app.services.context import Books
from app.services.items.keeping import items_in
from app.services.items.naming import MOST_OFFERED, candidates, shown
from app.services.records import look_of
from app.services.remembering import as_answer


def with_listed_prices(books: Books, question: Question, text: str, draft: Draft, answers: Answers) -> Question:
    if not question.unit or not (listed := items_in(books)):
        return question
    probe = read_amendment(text, draft, Setting(books.today, books.business), {**answers, question.key: "1"})
    added = [change.new for change in probe.changes if isinstance(change, AddLine)]
    if probe.questions or len(added) != 1 or added[0].rate != 1:
        return question
    found, bill = candidates(added[0], listed), probe.draft.bill
    locale, conventions = look_of(books.business).locale, conventions_in(books.business.country)
    choices = [
        Choice(f"{item.name}, {shown(item, locale)}, from your price list", as_answer(item.rate, conventions))
        for item in (each.item for each in found.exact or found.near)
        # An answer is only a price, and cannot take the tax off the line.
        if item.currency == bill.currency and (item.taxed or not bill.taxes_on(added[0]))
    ]
    return replace(question, choices=(*choices[:MOST_OFFERED], *question.choices))
