"""Opening an account, and what the host can do to one."""

from babel.core import get_global
from babel.numbers import get_territory_currencies
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from app.domain.business import Business
from app.domain.currency import DECIMALS
from app.domain.errors import InvalidInput
from app.domain.plans import Plan
from app.domain.roles import Duty, Role
from app.services import access, passwords
from app.services.checks import clean_email, countries, timezones
from app.services.context import Actor, Runtime
from app.services.errors import NotFound
from app.store.tables import AccountRow, MembershipRow, UserRow

ADDRESS_TAKEN = "There is already an account with that e-mail address."


def sign_up(
    runtime: Runtime,
    email: str,
    password: str,
    *,
    timezone: str = "UTC",
    plan: Plan | None = None,
    verified: bool = False,
) -> Actor:
    """The time zone is the browser's hint. It suggests the country and currency; an unknown one is ignored."""
    email = clean_email(email).lower()
    return open_account(runtime, email, passwords.hash_new(password), timezone=timezone, plan=plan, verified=verified)


def open_account(
    runtime: Runtime, email: str, password_hash: str | None, *, timezone: str, plan: Plan | None, verified: bool
) -> Actor:
    with runtime.database.write() as session:
        user = add_user(runtime, session, email, password_hash, verified=verified)
        return found_account(runtime, session, user, timezone=timezone, plan=plan)


def add_user(runtime: Runtime, session: Session, email: str, password_hash: str | None, *, verified: bool) -> UserRow:
    """The caller gives the user an account before it commits, as a login needs one."""
    now = runtime.clock()
    user = UserRow(email=email, password_hash=password_hash, verified_at=now if verified else None, created_at=now)
    session.add(user)
    try:
        session.flush()
    except IntegrityError as error:
        raise InvalidInput("email", ADDRESS_TAKEN) from error
    return user


def found_account(
    runtime: Runtime, session: Session, user: UserRow, *, timezone: str, plan: Plan | None = None
) -> Actor:
    account = AccountRow(plan=plan, business=_first_details(user.email, timezone), created_at=runtime.clock())
    session.add(account)
    session.flush()
    session.add(MembershipRow(account_id=account.id, user_id=user.id, role=Role.OWNER))
    actor = Actor(runtime, account.id, user.id, user.email)
    with actor.writing() as books:
        books.audit(account.id, "account.created")
    return actor


def _first_details(email: str, timezone: str) -> Business:
    if timezone not in timezones():
        return Business(email=email)
    territories = get_global("zone_territories")
    country = territories.get(timezone) or territories.get(get_global("zone_aliases").get(timezone, ""))
    if country not in countries():
        return Business(email=email, timezone=timezone)
    currency = next((code for code in get_territory_currencies(country) if code in DECIMALS), "USD")
    return Business(email=email, timezone=timezone, country=country, currency=currency)


def actor_for(runtime: Runtime, email: str) -> Actor:
    """Act as a user without a password. Only for the host's own commands."""
    actor, _ = access.look_up(runtime, email)
    if actor is None:
        raise NotFound(f"account: {email}")
    return actor


def set_plan(actor: Actor, plan: Plan) -> Plan:
    """Gives the plan that now applies, which a subscription may raise."""
    with actor.writing(Duty.OWNING) as books:
        books.account.plan = plan
        books.audit(books.account.id, "account.plan_set", plan=plan)
        return books.plan
