"""What every use case is given: the running system, and who is acting for which account."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime
from zoneinfo import ZoneInfo

from sqlalchemy.orm import Session

from app.domain.business import Business
from app.domain.plans import Plan
from app.domain.roles import Duty, Role
from app.gateways.openid import OpenIdProvider
from app.gateways.smtp import Mailer
from app.gateways.stripe.connection import Stripe
from app.gateways.transcription import Transcriber
from app.reading.readers import LanguageModel
from app.services.errors import NotAllowed, NotFound
from app.settings import Settings
from app.store import people
from app.store.database import Database
from app.store.tables import AccountRow, AuditRow


@dataclass(frozen=True)
class Runtime:
    settings: Settings
    database: Database
    clock: Callable[[], datetime]
    model: LanguageModel | None = None
    mailer: Mailer | None = None
    stripe: Stripe | None = None
    google: OpenIdProvider | None = None
    transcriber: Transcriber | None = None


@dataclass(frozen=True)
class Books:
    """One account's books, open for one transaction."""

    session: Session
    account: AccountRow
    user_id: str | None
    now: datetime
    settings: Settings

    @property
    def business(self) -> Business:
        return self.account.business

    @property
    def plan(self) -> Plan:
        return max(self.granted_plan, Plan(self.account.subscribed_plan or Plan.FREE), key=list(Plan).index)

    @property
    def granted_plan(self) -> Plan:
        """What the host gives the account, with no subscription."""
        return Plan(self.account.plan) if self.account.plan else self.settings.default_plan

    @property
    def today(self) -> date:
        return self.local_date(self.now)

    def local_date(self, instant: datetime) -> date:
        return instant.astimezone(ZoneInfo(self.business.timezone)).date()

    def audit(self, subject_id: str, action: str, **details: str) -> None:
        self.session.add(
            AuditRow(
                account_id=self.account.id,
                user_id=self.user_id,
                subject_id=subject_id,
                action=action,
                details=details,
                at=self.now,
            )
        )


@dataclass(frozen=True)
class Actor:
    runtime: Runtime
    account_id: str
    user_id: str | None = None
    """None for the client on a public page, and for the host's commands."""
    email: str = ""
    read_only: bool = False
    """A token may allow less than its user's role."""
    role: Role = Role.OWNER

    def may(self, duty: Duty) -> bool:
        return self.role.may(duty) and not self.read_only

    def require(self, duty: Duty) -> None:
        if self.read_only:
            raise NotAllowed("This access is read-only, so nothing was changed.")
        if not self.role.may(duty):
            raise NotAllowed(f"Your role, {self.role.label}, cannot {duty}. An owner of the account can change that.")

    @contextmanager
    def reading(self) -> Iterator[Books]:
        with self.runtime.database.read() as session:
            yield self._open(session, lock=False)

    @contextmanager
    def writing(self, duty: Duty = Duty.BILLING, *, personal: bool = False) -> Iterator[Books]:
        """Locks the account's row. Its writers take turns, so counters cannot race and nothing can deadlock.

        `personal` is for what is the user's own and no part of the books, such as a conversation.
        """
        if not personal:
            self.require(duty)
        with self.runtime.database.write() as session:
            yield self._open(session, lock=True)

    def _open(self, session: Session, *, lock: bool) -> Books:
        account = people.account(session, self.account_id, lock=lock)
        if account is None:
            raise NotFound("account")
        return Books(session, account, self.user_id, self.runtime.clock(), self.runtime.settings)
