"""What a recurring invoice keeps of a draft, and the draft that it makes for a period."""

import re
from dataclasses import replace
from datetime import date

from babel.dates import format_date, format_interval, format_skeleton

from app.documents import formats
from app.domain.errors import InvalidInput
from app.domain.invoice import Draft, Look
from app.domain.party import Party
from app.domain.schedule import Schedule, months_after
from app.domain.terms import Terms
from app.domain.totals import calculate, check_billable
from app.domain.vat_rule import treated
from app.services import addressing
from app.services.checks import clean_party
from app.services.context import Books
from app.services.statements import look_for_client
from app.store.tables import ClientRow
from app.store.tables.recurring import RecurrenceRow

_PLACEHOLDER = re.compile(r"\{(\w{1,20})\}")


def repeatable(books: Books, draft: Draft) -> Draft:
    """Without what can be true of one invoice only."""
    return replace(
        draft,
        bill=replace(draft.bill, deposit=0),
        terms=Terms(books.business.terms_days) if draft.terms.fixed_date else draft.terms,
        invoice_date=None,
        service_date=None,
        exchange_rate=None,
    )


def keep(books: Books, row: RecurrenceRow, draft: Draft, client_id: str | None) -> None:
    """A new client is saved now, so that there are details to follow."""
    if not draft.client.name:
        raise InvalidInput("client.name", "Name the client first. A recurring invoice needs one.")
    draft = repeatable(books, draft)
    check_billable(draft.bill, calculate(draft.bill))
    party = clean_party(draft.client, "client.")
    client = addressing.find_client(books, client_id) if client_id else addressing.client_named(books, party.name)
    client = client or addressing.save_client(books, party)
    own = replace(addressing.follow(party, client.party, Party()), name=client.name)
    row.client_id = client.id
    row.content = replace(draft, client=own, language="" if draft.language == client.language else draft.language)
    row.usual_instructions = draft.payment_instructions == books.business.payment_instructions
    row.usual_footer = draft.footer == books.business.footer


def current(books: Books, row: RecurrenceRow, client: ClientRow | None) -> Draft:
    """With today's details of the client and the account. Its placeholders are still in it."""
    draft, business = row.content, books.business
    if client:
        party = replace(addressing.fill_blanks(draft.client, client.party), name=client.name)
        language = draft.language or client.language
        draft = replace(draft, client=party, language=language, client_is_business=client.is_business)
    draft = replace(
        draft,
        bill=replace(draft.bill, rounding=business.rounding_rule),
        payment_instructions=business.payment_instructions if row.usual_instructions else draft.payment_instructions,
        footer=business.footer if row.usual_footer else draft.footer,
    )
    return treated(draft, business, books.today)


def for_period(books: Books, draft: Draft, schedule: Schedule, day: date) -> Draft:
    names = _names(schedule, day, look_for_client(draft, books.business))

    def named(text: str) -> str:
        return _PLACEHOLDER.sub(lambda found: names.get(found[1].lower(), found[0]), text)

    lines = tuple(replace(line, description=named(line.description)) for line in draft.bill.lines)
    bill = replace(draft.bill, lines=lines)
    return replace(draft, bill=bill, project=named(draft.project), notes=named(draft.notes))


def _names(schedule: Schedule, day: date, look: Look) -> dict[str, str]:
    # An English invoice keeps its seller's locale for figures, whose month names may be in another language.
    locale = look.locale if look.locale.startswith(look.language) else look.language
    return {
        "month": format_date(day, "LLLL", locale),
        "quarter": format_date(day, "QQQ", locale),
        "year": str(day.year),
        "week": str(day.isocalendar().week),
        "date": formats.day(day, look.locale, look.language),
        "period": format_interval(day, schedule.last_day_of(day), "yMMMd", locale=locale).replace("\u2009", " "),
        "previous_month": format_skeleton("yMMMM", months_after(day, -1, 1), locale=locale),
        "next_month": format_skeleton("yMMMM", months_after(day, 1, 1), locale=locale),
    }
