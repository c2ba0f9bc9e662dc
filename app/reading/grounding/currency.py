"""The one currency of the invoice."""

from app.reading.grounding.inquiry import Inquiry
from app.reading.lexing.currencies import CENT, in_family, is_code, members_of, usual_member
from app.reading.lexing.terms import Term
from app.reading.proposal import Choice
from app.reading.roles import Reading


def settle_currency(reading: Reading, home: str, inquiry: Inquiry) -> str:
    sums = [term for term in _sums(reading) if term.currency]
    stated = [reading.currency] if reading.currency else []
    codes = {term.currency for term in (*stated, *sums) if is_code(term.currency)}
    found: dict[str, Term] = {}
    for term in (*sums, *stated):
        for currency in _meanings(
            term, codes, home, has_others=any(other.currency != CENT for other in (*sums, *stated))
        ):
            found.setdefault(currency, term)
    if len(found) <= 1:
        return next(iter(found), home)
    terms = list(dict.fromkeys(found.values()))
    if len(terms) == 1:
        question = f"Which currency is “{inquiry.quote(terms[0].span)}” in?"
    else:
        mixed = " and ".join(f"“{inquiry.quote(term.span)}”" for term in terms[:2])
        question = f"An invoice has one currency, but this has {mixed}. Convert one of them, or are they all the same?"
    choices = [Choice(f"All in {currency}", currency) for currency in found]
    return inquiry.choose("currency", question, terms[-1].span, choices) or next(iter(found))


def _sums(reading: Reading) -> list[Term]:
    prices = [term for line in reading.lines for term in (line.price, line.stated_amount) if term]
    return [*prices, *reading.discounts, *reading.deposits, *reading.stated_totals]


def _meanings(term: Term, codes: set[str], home: str, *, has_others: bool) -> list[str]:
    """A bare "$" is the dollar that the text names elsewhere, else the account's, else the American one."""
    family = term.currency
    if is_code(family):
        return [family]
    if family == CENT:
        return [] if has_others else [home]
    if named := [code for code in codes if in_family(code, family)]:
        return named[:1]
    if in_family(home, family):
        return [home]
    return [usual_member(family)] if usual_member(family) else members_of(family)
