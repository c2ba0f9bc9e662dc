"""What applies to the whole invoice: discount, deposit, stated totals, terms, currency and references."""

from dataclasses import replace
from fractions import Fraction

from app.reading.builtin.passage import Passage, Run, in_runs, says, span_of
from app.reading.grounding.due import names_a_date
from app.reading.lexing.currencies import currency_at, is_code
from app.reading.lexing.terms import Cursor, Kind, Term
from app.reading.tagger.labels import Label

# Terms or a currency that the text names and the draft lacks are worse than ones taken on slight evidence.
_POSSIBLE = 0.1


def read_adjustments(passage: Passage) -> None:
    reading = passage.reading
    for label, figures in ((Label.DISCOUNT, reading.discounts), (Label.DEPOSIT, reading.deposits)):
        for tagged in passage.labelled(label):
            if tagged.term.kind in (Kind.MONEY, Kind.NUMBER, Kind.PERCENT) and not tagged.term.per:
                figures.append(tagged.term)
            elif tagged.word == "half":
                figures.append(replace(tagged.term, kind=Kind.PERCENT, value=Fraction(50)))
            else:
                passage.doubt([tagged])
    reading.stated_totals = [tagged.term for tagged in passage.labelled(Label.TOTAL) if tagged.term.is_figure]


def read_due_date(passage: Passage) -> None:
    possible = [each for each in passage.labelled(Label.DUE, Label.NONE) if each.odds[Label.DUE] > _POSSIBLE]
    runs = sorted(_bridged(passage, possible, 1), key=lambda run: -_standing(passage, run))
    for run in runs:
        nearby = passage.spanning(passage.around(run[0], 3, 0)[0], passage.around(run[-1], 0, 3)[-1])
        for said in (run, [tagged for tagged in nearby if tagged in run or tagged.term.kind is Kind.WORD]):
            if names_a_date([tagged.term for tagged in said]):
                passage.reading.due = [tagged.term for tagged in said]
                return
    if runs and _surest(runs[0]) > 0.9:
        passage.reading.due = [tagged.term for tagged in runs[0]]


def _surest(run: Run) -> float:
    return max(tagged.odds[Label.DUE] for tagged in run)


def _standing(passage: Passage, run: Run) -> float:
    """Of two likely dates, one that corrects the other wins, and then one that follows "due" or "by"."""
    lead = passage.terms[max(0, run[0].index - 8) : run[0].index + 1]
    return _surest(run) + 0.2 * says(lead, "correcting") + 0.1 * says(lead[-4:], "due")


def read_currency(passage: Passage) -> None:
    cursor = Cursor(passage.inquiry.text, [tagged.term for tagged in passage.terms])
    for tagged in passage.terms:
        cursor.position, cursor.merged = tagged.index, [passage.at(tagged.index - 1)]
        currency, length = currency_at(cursor, 0) if tagged.term.kind in (Kind.WORD, Kind.MARK) else ("", 0)
        named = passage.terms[tagged.index : tagged.index + length]
        by_code = tagged.term.text == currency != "CAD" and tagged.label is Label.NONE
        least = 0.9 if tagged.word == "won" else _POSSIBLE
        is_weight = tagged.word == "pound" and passage.at(tagged.index - 1).word in ("a", "per", "/")
        if by_code or (not is_weight and any(each.odds[Label.CURRENCY] > least for each in named)):
            said = passage.words(named).text
            passage.reading.currency = Term(Kind.WORD, *span_of(named), said, "", currency=currency)
            return
    if not any(is_code(tagged.term.currency) for tagged in passage.terms):
        for run in (run for run in passage.runs(Label.CURRENCY) if run[0].word != "pound"):
            passage.doubt(run, "Which currency is “{}”? Please use its code, such as EUR.")


def read_references(passage: Passage) -> None:
    reading = passage.reading
    for run in passage.runs(Label.PO_NUMBER)[:1]:
        reading.po_number = passage.words(passage.unbroken(run))
    for run in passage.runs(Label.PROJECT)[:1]:
        reading.project = passage.words(passage.unbroken(run))
    for address in [tagged for tagged in passage.labelled(Label.EMAIL) if tagged.term.kind is Kind.EMAIL][:1]:
        reading.email = passage.words([address])
    dates = [each.term for each in passage.labelled(Label.SERVICE_DATE) if each.term.when and each.term.when.month]
    reading.service_date = dates[0] if len(dates) == 1 else None
    # A note with a word missing could say the opposite, so gaps in it are filled.
    reading.notes = [passage.words(run) for run in _bridged(passage, passage.labelled(Label.NOTE), 3) if len(run) > 2]


def _bridged(passage: Passage, terms: Run, widest_gap: int) -> list[Run]:
    joined: list[Run] = []
    for run in in_runs(terms):
        if joined and len(passage.between(joined[-1][-1], run[0])) <= widest_gap:
            joined[-1] = passage.spanning(joined[-1][0], run[-1])
        else:
            joined.append(run)
    return joined
