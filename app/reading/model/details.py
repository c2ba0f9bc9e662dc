"""What a reading holds besides its figures: the client, the currency, dates and references."""

from dataclasses import replace

from app.reading.lexing.currencies import currency_at, is_code
from app.reading.lexing.terms import Cursor, Kind, Term
from app.reading.model.answer import Answer
from app.reading.model.claims import Claims
from app.reading.model.source import within
from app.reading.roles import Reading, Words


def read_details(answer: Answer, reading: Reading, claims: Claims) -> None:
    named = [words for quote in (answer.client, *answer.other_clients) if (words := _aside(quote, claims))]
    clients = list({words.text.casefold(): words for words in reversed(named)}.values())[::-1]
    reading.client, reading.other_clients = next(iter(clients), None), clients[1:]
    reading.po_number = _aside(answer.po_number, claims)
    reading.project = _aside(answer.project, claims)
    reading.notes = [words for quote in dict.fromkeys(answer.notes) if (words := _aside(quote, claims))]
    emails = [term for term in _terms(answer.client_email, claims) if term.kind is Kind.EMAIL]
    reading.email = Words(emails[0].text, emails[0].span) if emails else None
    reading.currency = _currency(answer.currency, claims)
    reading.due = _terms(answer.due, claims)
    dated = _terms(answer.service_date, claims)
    reading.service_date = next((term for term in dated if term.when and term.when.day), None)
    claims.set_aside += [term.span for term in (*reading.due, *dated) if term.kind is Kind.DURATION]


def _aside(quote: str | None, claims: Claims) -> Words | None:
    """Words for a field of their own. A figure among them is explained by that."""
    words = claims.words(quote)
    if words and words.span:
        claims.set_aside.append(words.span)
    return words


def _terms(quote: str | None, claims: Claims) -> list[Term]:
    """The terms that a quote touches, whole, unless a part of one has another use."""
    places = sorted(claims.places(quote), key=claims.is_used)
    if not places:
        return []
    place = places[0]
    claims.phrases.append(place)
    touched = claims.source.touched(place)
    shared = any(claims.is_used(term.span) and not within(term.span, place) for term in touched)
    return claims.source.lexed_alone(place) if shared else touched


def _currency(quote: str | None, claims: Claims) -> Term | None:
    for place in claims.places(quote)[:1]:
        tokens = claims.source.tokens(place)
        for offset, token in enumerate(tokens):
            named, _ = currency_at(Cursor(claims.source.text, tokens), offset)
            if currency := token.text if is_code(token.text) and token is tokens[-1] else named:
                return replace(token, start=place.start, end=place.end, currency=currency)
        claims.faults.append(f'"{claims.source.words(place)}" names no currency.')
    return None
