"""Taxes: their names and rates, and whether the prices include them."""

from app.reading.builtin.hesitation import doubt_figure
from app.reading.builtin.passage import RULED_OUT, SURE, Passage, Run, Tagged, hinted, span_of
from app.reading.lexing.terms import Kind
from app.reading.proposal import Choice
from app.reading.roles import TaxReading, Words
from app.reading.tagger.labels import Label
from app.reading.vocabulary import words

_HIGHEST_LIKELY_RATE = 30


def read_taxes(passage: Passage) -> None:
    reading, rates = passage.reading, passage.labelled(Label.TAX_RATE)
    # "Plus $425 tax" gives no rate. That is asked for, and the sum then checks it.
    sums = [rate.term for rate in rates if rate.term.kind is Kind.MONEY]
    rates = [rate for rate in rates if rate.term.kind is not Kind.MONEY]
    for rate in rates:
        # Dictated, "at eighty, six percent tax" comes out as 86%.
        if rate.term.kind not in (Kind.PERCENT, Kind.NUMBER) or rate.term.value > _HIGHEST_LIKELY_RATE:
            doubt_figure(passage, rate)
    reading.taxes = _paired(passage, _names(passage), rates)
    if sums:
        reading.taxes = reading.taxes or [TaxReading(Words("Tax", sums[0].span), None)]
        reading.taxes[0].stated_amount = sums[0]
    reading.tax_exempt = bool(passage.labelled(Label.TAX_EXEMPT))
    reading.tax_inclusive = _is_included(passage)


def _names(passage: Passage) -> list[Run]:
    """Sales tax is one name, and GST PST is two."""
    names: list[Run] = []
    for run in passage.runs(Label.TAX_NAME):
        known = [[tagged] for tagged in run if tagged.word in words("guards", "tax_names") - {"tax"}]
        names += known if len(known) > 1 else [run]
    return names


def _paired(passage: Passage, names: list[Run], rates: Run) -> list[TaxReading]:
    if len(names) == len(rates):
        return [_tax(passage, name, rate) for name, rate in zip(names, rates, strict=True)]
    taxes = []
    for rate in rates:
        nearest = min(names, key=lambda name: abs(name[0].index - rate.index), default=None)
        names = [name for name in names if name is not nearest]
        taxes.append(_tax(passage, nearest, rate) if nearest else TaxReading(Words("Tax", rate.term.span), rate.term))
    # "CGST and SGST at 9% each"
    shared = next((rate for rate in rates if passage.at(rate.index + 1).word in ("each", "apiece")), None)
    for name in names:
        tax = _tax(passage, name, shared)
        glossed = "(" in (passage.at(name[0].index - 1).word, passage.at(name[-1].index + 1).word) and len(rates) == 1
        if not glossed and not any(_same_tax(tax, other) for other in taxes):
            taxes.append(tax)
    return taxes


def _tax(passage: Passage, name: Run, rate: Tagged | None) -> TaxReading:
    said = passage.words(name).text
    letters = "".join(filter(str.isalpha, said))
    if not letters or letters.lower() in words("guards", "plain_tax"):
        said = "Tax"
    printed = letters.upper() if len(letters) <= 4 and said != "Tax" else said[0].upper() + said[1:]
    return TaxReading(Words(printed, span_of(name)), rate.term if rate else None)


def _same_tax(mention: TaxReading, tax: TaxReading) -> bool:
    """A text may name one tax twice: "there is tax to add, VAT at 20%"."""
    names = (mention.name.text.lower(), tax.name.text.lower())
    return names[0] in names[1] or any(name.endswith("tax") for name in names)


def _is_included(passage: Passage) -> bool:
    cue = passage.likeliest(Label.TAX_INCLUDED)
    said = hinted(passage.around(cue, 2, 2), "inclusive")
    if passage.reading.taxes and (RULED_OUT if said else 0.5) < cue.odds[Label.TAX_INCLUDED] < (SURE if said else 1):
        choices = [Choice("Yes, it is included", "yes"), Choice("No, add it on top", "no")]
        answer = passage.inquiry.choose("included", "Do the prices already include the tax?", cue.term.span, choices)
        return answer == "yes"
    return cue.odds[Label.TAX_INCLUDED] >= SURE
