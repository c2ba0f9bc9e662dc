"""Money that the agency has passed on to its talent. It is only recorded here, never sent."""

from datetime import date
from decimal import Decimal

from app.domain.errors import InvalidInput, check_text
from app.domain.money import to_major, to_minor
from app.domain.roles import Duty
from app.domain.terms import check_date
from app.services.bookings.earnings import Payout, statements
from app.services.bookings.roster import find_talent
from app.services.context import Actor, Books
from app.services.errors import NotFound
from app.store import bookings
from app.store.tables.bookings import PayoutRow


def record_payout(
    actor: Actor,
    talent_id: str,
    amount: Decimal,
    currency: str,
    paid_on: date | None = None,
    note: str = "",
    *,
    advance: bool = False,
) -> Payout:
    """More than is owed is more often a slip than an advance, so it has to be called one."""
    with actor.writing(Duty.MONEY) as books:
        talent, minor = find_talent(books, talent_id), to_minor(amount, currency)
        check_text("note", note, 500)
        check_date("paid_on", paid_on)
        if minor <= 0:
            raise InvalidInput("amount", "A payout must be above zero.")
        if paid_on and paid_on > books.today:
            raise InvalidInput("paid_on", "That day has not come yet. Record the payout once it is made.")
        owed = sum(each.owed for each in statements(actor, talent.id) if each.currency == currency)
        if minor > owed and not advance:
            most = f"{to_major(max(owed, 0), currency)} {currency}"
            raise InvalidInput("amount", f"{talent.name} is owed {most}. To pay more, mark it as an advance.")
        row = PayoutRow(talent_id=talent.id, amount=minor, currency=currency, paid_on=paid_on or books.today)
        return _book(books, row, note.strip(), "payout.recorded")


def reverse_payout(actor: Actor, talent_id: str, payout_id: str) -> None:
    """Reversing twice changes nothing."""
    with actor.writing(Duty.MONEY) as books:
        rows = bookings.payouts(books.session, books.account.id, find_talent(books, talent_id).id)
        made = next((row for row in rows if row.id == payout_id and row.reverses_id is None), None)
        if made is None:
            raise NotFound("payout")
        if all(row.reverses_id != made.id for row in rows):
            row = PayoutRow(talent_id=made.talent_id, amount=-made.amount, currency=made.currency, reverses_id=made.id)
            row.paid_on = books.today
            _book(books, row, f"Reverses the payout of {made.paid_on}", "payout.reversed")


def _book(books: Books, row: PayoutRow, note: str, action: str) -> Payout:
    row.account_id, row.note, row.created_at = books.account.id, note, books.now
    books.session.add(row)
    books.session.flush()
    books.audit(row.talent_id, action, amount=f"{to_major(row.amount, row.currency):f}", currency=row.currency)
    return Payout(row.id, row.amount, row.currency, row.paid_on, row.note)
