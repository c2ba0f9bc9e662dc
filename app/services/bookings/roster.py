"""The people whom an agency represents, and the commission that it takes."""

from dataclasses import dataclass
from decimal import Decimal

from app.domain.bill import check_percent
from app.domain.errors import InvalidInput, check_text
from app.domain.roles import Duty
from app.services.context import Actor, Books
from app.services.errors import Conflict, NotFound
from app.store import bookings
from app.store.tables.bookings import AgencyRow, TalentRow


@dataclass(frozen=True)
class Talent:
    id: str
    name: str
    commission: Decimal | None
    """None means the account's."""


def usual_commission(actor: Actor) -> Decimal:
    with actor.reading() as books:
        return bookings.usual_commission(books.session, books.account.id)


def set_usual_commission(actor: Actor, percent: Decimal) -> None:
    with actor.writing(Duty.MONEY) as books:
        check_percent("commission", percent)
        books.session.merge(AgencyRow(account_id=books.account.id, commission=percent))
        books.audit(books.account.id, "commission.changed", percent=f"{percent:f}")


def list_talent(actor: Actor) -> list[Talent]:
    with actor.reading() as books:
        return [talent_in(row) for row in bookings.talent(books.session, books.account.id)]


def get_talent(actor: Actor, talent_id: str) -> Talent:
    with actor.reading() as books:
        return talent_in(find_talent(books, talent_id))


def save_talent(actor: Actor, name: str, commission: Decimal | None = None, *, talent_id: str | None = None) -> Talent:
    """A new one, or over `talent_id`. Bookings that are billed keep their percentage."""
    with actor.writing() as books:
        row = find_talent(books, talent_id) if talent_id else TalentRow(account_id=books.account.id)
        if talent_named(books, name, "name") not in (None, row):
            raise InvalidInput("name", "Someone on your books already has this name. Add an initial or a surname.")
        if commission is not None:
            check_percent("commission", commission)
        row.name, row.name_key, row.commission = " ".join(name.split()), _key(name), commission
        books.session.add(row)
        books.session.flush()
        percent = "" if commission is None else f"{commission:f}"
        books.audit(row.id, "talent.edited" if talent_id else "talent.created", percent=percent)
        return talent_in(row)


def delete_talent(actor: Actor, talent_id: str) -> None:
    with actor.writing() as books:
        row = find_talent(books, talent_id)
        theirs = books.session, books.account.id, row.id
        if bookings.of_talent(*theirs, size=1) or bookings.payouts(*theirs):
            raise Conflict(f"{row.name} has bookings or payouts, and so stays on the books.")
        books.session.delete(row)
        books.audit(row.id, "talent.deleted")


def find_talent(books: Books, talent_id: str) -> TalentRow:
    found = bookings.talent(books.session, books.account.id, id=talent_id) if talent_id.isalnum() else ()
    if not found:
        raise NotFound("talent")
    return found[0]


def talent_named(books: Books, name: str, field: str) -> TalentRow | None:
    check_text(field, name, 200)
    if not name.strip():
        raise InvalidInput(field, "Give the talent’s name.")
    return next(iter(bookings.talent(books.session, books.account.id, name_key=_key(name))), None)


def talent_in(row: TalentRow) -> Talent:
    return Talent(row.id, row.name, row.commission)


def _key(name: str) -> str:
    return " ".join(name.casefold().split())
