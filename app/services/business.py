"""The account's details and defaults."""

import re
from dataclasses import asdict, dataclass, fields, replace
from datetime import date
from typing import Any

from app.domain.business import Business
from app.domain.errors import InvalidInput
from app.domain.invoice import Look
from app.domain.numbering import Numbering
from app.domain.plans import Quota
from app.domain.roles import Duty
from app.services import numbers
from app.services.checks import clean_iban, clean_party, timezones
from app.services.context import Actor, Books
from app.services.drafting import restate_drafts
from app.services.particulars import clean_particulars
from app.services.quota import quota_of
from app.services.records import look_of
from app.store import invoices

_CREDIT_NOTE_NUMBER = re.compile(r"CN-\d{4,}", re.IGNORECASE)


@dataclass(frozen=True)
class Profile:
    business: Business
    look: Look
    quota: Quota
    today: date


@dataclass(frozen=True)
class Series:
    next: numbers.Number
    begun: bool
    """Once it is, its first number can no longer be chosen."""


def get_profile(actor: Actor) -> Profile:
    with actor.reading() as books:
        return _profile(books)


def get_series(actor: Actor) -> Series:
    with actor.reading() as books:
        upcoming = numbers.next_number(books, books.today)
        return Series(upcoming, invoices.series_begun(books.session, books.account.id, upcoming.series))


def update_business(actor: Actor, *, first_number: int | None = None, **changes: Any) -> Profile:
    """Changes only the fields of `Business` that are named."""
    with actor.writing(Duty.MONEY) as books:
        before = books.business
        after = books.account.business = _clean(replace(before, **changes))
        changed = [field.name for field in fields(after) if getattr(before, field.name) != getattr(after, field.name)]
        if "number_pattern" in changed:
            _check_apart_from_credit_notes(after.number_pattern, books.today)
        if first_number is not None and first_number != numbers.next_number(books, books.today).sequence:
            numbers.start_series_at(books, first_number)
            changed.append("first_number")
        if {"number_pattern", "first_number"}.intersection(changed):
            numbers.check_unused(books, numbers.next_number(books, books.today))
        restate_drafts(books, before)
        if changed:
            books.audit(books.account.id, "account.edited", fields=", ".join(changed))
        return _profile(books)


def _clean(business: Business) -> Business:
    if not business.country:
        raise InvalidInput("country", "Choose your country. It decides how dates and figures are read and printed.")
    if business.timezone not in timezones():
        raise InvalidInput("timezone", f"“{business.timezone[:40]}” is not a time zone. Use one like Europe/London.")
    business, iban = clean_particulars(business), business.iban.strip()
    return replace(business, **asdict(clean_party(business.seller)), iban=iban and clean_iban(iban))


def _check_apart_from_credit_notes(pattern: str, today: date) -> None:
    """Tried at 1000, since CN-{N} only meets the credit notes once it has four digits."""
    if _CREDIT_NOTE_NUMBER.fullmatch(Numbering(pattern).number(1000, today).strip()):
        raise InvalidInput(
            "number_pattern", "Credit notes are numbered CN-0001, CN-0002 and so on. Give invoices another prefix."
        )


def _profile(books: Books) -> Profile:
    return Profile(books.business, look_of(books.business), quota_of(books), books.today)
