"""Short ways to build what tests need."""

import secrets
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from fractions import Fraction

from app.domain.bill import Bill, Line, Tax
from app.domain.invoice import Draft
from app.domain.party import Party
from app.domain.plans import Plan
from app.domain.quantity import Unit
from app.domain.roles import Role
from app.services import passwords
from app.services.accounts import sign_up
from app.services.context import Actor
from app.store.tables import MembershipRow, UserRow

PASSWORD = "correct horse battery"


@dataclass
class Clock:
    now: datetime = datetime(2026, 3, 2, 15, 0, tzinfo=UTC)

    def __call__(self):
        return self.now

    def advance(self, **span):
        self.now += timedelta(**span)


def new_owner(runtime, plan=Plan.PRO, verified=True, **options):
    return sign_up(runtime, f"{secrets.token_hex(6)}@example.com", PASSWORD, plan=plan, verified=verified, **options)


def new_member(owner, role):
    """A verified user who belongs to the owner's account alone. It puts that account on the Team plan."""
    email, password_hash = f"{secrets.token_hex(6)}@example.com", passwords.hash_new(PASSWORD)
    with owner.writing() as books:
        books.account.plan = Plan.TEAM
        user = UserRow(email=email, password_hash=password_hash, verified_at=books.now, created_at=books.now)
        books.session.add(user)
        books.session.flush()
        books.session.add(MembershipRow(account_id=owner.account_id, user_id=user.id, role=Role(role)))
        return Actor(owner.runtime, owner.account_id, user.id, email, role=Role(role))


def line(rate="100", quantity="1", description="Design", unit=Unit.ITEMS, **rest):
    return Line(description, Fraction(quantity), unit, Decimal(rate), **rest)


def tax(percent, name="Tax"):
    return Tax(name, Decimal(percent))


def bill(*lines, currency="USD", **rest):
    return Bill(currency, lines or (line(),), **rest)


def draft(charged=None, client="Acme", **rest):
    return Draft(charged or bill(), Party(client) if isinstance(client, str) else client, **rest)
