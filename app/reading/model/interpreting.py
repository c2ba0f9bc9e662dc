"""From the model's answer to a reading, with every quote checked against the text."""

from dataclasses import dataclass

from app.reading.lexing.terms import Term
from app.reading.model.amendments import apply_correction, apply_range
from app.reading.model.answer import Answer, LineAnswer, TaxAnswer
from app.reading.model.claims import Claims
from app.reading.model.details import read_details
from app.reading.model.figures import Role
from app.reading.model.leftovers import Sources, account_for_figures
from app.reading.model.lines import as_percent, loose_end, read_line, settle_units, wording
from app.reading.model.source import Source
from app.reading.proposal import Span
from app.reading.roles import Doubt, LineReading, Reading, TaxReading, Words

_NOWHERE = Span(0, 0)


@dataclass(frozen=True)
class Interpretation:
    reading: Reading
    """Holds no word that is not the text's."""
    wordings: dict[LineReading, str]
    """The model's description of each line."""
    faults: list[str]


def interpret(answer: Answer, source: Source, disputed: Sources) -> Interpretation:
    """A quote may cut the text differently from the lexer. If that proves to tear a figure, it is read again."""
    kept_whole: set[Term] = set()
    while True:
        claims = Claims(source, kept_whole)
        reading, wordings = _read(answer, claims)
        if not (torn := claims.torn()):
            account_for_figures(reading, claims, disputed)
            return Interpretation(reading, wordings, claims.faults)
        kept_whole |= torn


def _read(answer: Answer, claims: Claims) -> tuple[Reading, dict[LineReading, str]]:
    reading = Reading()
    # These go first, because a line can share its price with another, and they cannot.
    reading.discounts = _figures(answer.discounts, Role.ADJUSTMENT, claims)
    reading.deposits = _figures(answer.deposits, Role.ADJUSTMENT, claims)
    reading.stated_totals = _figures(answer.stated_totals, Role.TOTAL, claims)
    lines = _lines(answer.lines, reading, claims)
    reading.lines = list(lines)
    reading.taxes = [tax for said in answer.taxes if (tax := _tax(said, reading, claims))]
    reading.tax_inclusive = bool(claims.words(answer.tax_included))
    reading.tax_exempt = bool(claims.words(answer.tax_exempt))
    read_details(answer, reading, claims)
    for correction in answer.corrections:
        reading.doubts += apply_correction(correction, claims)
    for stretch in answer.ranges:
        reading.doubts += apply_range(stretch, claims)
    for line, said in lines.items():
        settle_units(said, line)
        if span := loose_end(line):
            claims.faults.append(f'"{claims.source.words(span)}" does not go with the rest of its line.')
            reading.doubts.append(Doubt(span))
    claims.set_aside += [place for each in answer.not_billed for place in claims.source.places(each.quote)]
    reading.doubts += [Doubt((claims.places(quote) or [_whole(claims)])[0]) for quote in answer.unclear if quote]
    reading.doubts += _doubts_about_lost_quotes(answer, reading)
    return reading, {line: wording(said, line, claims) for line, said in lines.items()}


def _whole(claims: Claims) -> Span:
    return Span(0, len(claims.source.text))


def _figures(quotes: list[str], role: Role, claims: Claims) -> list[Term]:
    return [term for quote in quotes if (term := claims.figure(quote, role))]


def _lines(answers: list[LineAnswer], reading: Reading, claims: Claims) -> dict[LineReading, LineAnswer]:
    lines, seen = {}, set()
    for said in answers:
        line = read_line(said, claims)
        places = (line.description.span, *(term.span for term in (line.price, line.uplift, *line.factors) if term))
        if places in seen and line.price:
            claims.faults.append(f'The line for "{line.description.text}" is listed twice.')
            line.unsure = True
        seen.add(places)
        if len(line.breaks) < len(said.breaks):
            reading.doubts.append(_lost("a break to take off"))
        if said.multiplier and not line.uplift:
            reading.doubts.append(_lost("a higher or lower rate for some of the work"))
        lines[line] = said
    return lines


def _tax(said: TaxAnswer, reading: Reading, claims: Claims) -> TaxReading | None:
    name = claims.words(said.name)
    near = name.span.start if name and name.span else None
    percent = as_percent(claims.figure(said.percent, Role.PERCENT, near, shared=bool(name)))
    if (said.percent and not percent) or not (name or percent):
        # Left merely without a rate, it would take the account's default and nobody would be asked.
        reading.doubts.append(_lost("a tax rate"))
    if not (name or percent):
        return None
    tax = TaxReading(_tax_name(name), percent, stated_amount=claims.figure(said.stated_amount, Role.PRICE, near))
    if said.only_lines and all(1 <= number <= len(reading.lines) for number in said.only_lines):
        tax.only = [reading.lines[number - 1] for number in said.only_lines]
    elif said.only_lines is not None:
        tax.scope_unclear = tax.name.span or _whole(claims)
    return tax


def _tax_name(name: Words | None) -> Words:
    if name is None:
        return Words("Tax")
    is_initials = len(name.text) <= 4 and name.text.lower() != "tax"
    return Words(name.text.upper() if is_initials else name.text[0].upper() + name.text[1:], name.span)


def _doubts_about_lost_quotes(answer: Answer, reading: Reading) -> list[Doubt]:
    lost = {
        "a discount": len(reading.discounts) < len(answer.discounts),
        "a deposit": len(reading.deposits) < len(answer.deposits),
        "tax within the prices": answer.tax_included and not reading.tax_inclusive,
        "another currency": answer.currency and not reading.currency,
        "a due date": answer.due and not reading.due,
    }
    return [_lost(what) for what, is_lost in lost.items() if is_lost]


def _lost(what: str) -> Doubt:
    return Doubt(_NOWHERE, f"Is there {what}? I could not find it in the text. If so, please spell it out there.")
