"""Checks that the stored books agree with themselves. It changes nothing, and may run while the site is served."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, replace

from sqlalchemy.orm import Session

from app.domain.errors import Refusal
from app.services.context import Actor, Runtime
from app.services.errors import NotFound
from app.services.verifying_figures import figure_faults
from app.services.verifying_numbers import number_faults
from app.store import inspection


@dataclass(frozen=True)
class Fault:
    account_id: str
    area: str
    """Account, numbers, figures or files."""
    message: str

    def __str__(self) -> str:
        return f"Account {self.account_id}, {self.area}: {self.message}"


def verify(runtime: Runtime) -> list[Fault]:
    """Empty if all is well."""
    return [fault for found in each_account(runtime) for fault in found]


def each_account(runtime: Runtime) -> Iterator[list[Fault]]:
    """Each account is read as of one moment, so a payment booked meanwhile cannot look like a fault."""
    for account_id in inspection.account_ids(runtime.database):
        with inspection.snapshot(runtime.database) as still:
            found = list(_faults(Actor(replace(runtime, database=still), account_id), still.session))
        yield found


def _faults(actor: Actor, session: Session) -> Iterator[Fault]:
    account_id = actor.account_id
    checks = {"figures": figure_faults(session, account_id), "files": _file_faults(session, account_id)}
    try:
        with actor.reading():
            checks["numbers"] = number_faults(actor, session)
    except NotFound:  # Closed since it was listed.
        return
    except (ValueError, Refusal):
        yield Fault(account_id, "account", "Its settings cannot be read, so its numbers were not checked.")
    for area, messages in checks.items():
        try:
            yield from (Fault(account_id, area, message) for message in messages)
        except (ValueError, TypeError):  # SQLite stores anything in any column.
            yield Fault(account_id, area, "A column holds a value of the wrong kind, so this check stopped early.")


def _file_faults(session: Session, account_id: str) -> Iterator[str]:
    for kind, name, sha256, stored in inspection.files(session, account_id):
        what = f"The logo {name}" if kind == "logo" else f"The PDF of {kind} {name}"
        content = stored.encode() if isinstance(stored, str) else stored  # SQLite lets a blob become text.
        if not content:
            yield f"{what} is missing."
        elif sha256 is None:
            if not (content.startswith(b"%PDF-") and content.rstrip().endswith(b"%%EOF")):
                yield f"{what} is not a whole PDF."
        elif hashlib.sha256(content).hexdigest() != sha256:
            yield f"{what} does not match its hash."
