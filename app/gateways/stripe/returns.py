"""Money that goes back to the client: refunds and disputes."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from app.gateways.stripe.connection import Stripe, options

_KEPT = ("failed", "canceled", "won", "warning_needs_response", "warning_under_review", "warning_closed")
_TAKEN = ("needs_response", "under_review", "lost")


@dataclass(frozen=True)
class Return:
    id: str
    is_dispute: bool
    payment_intent: str | None
    units: int
    currency: str
    status: str
    withdrawn: bool


def return_in(found: Mapping[str, Any]) -> Return:
    is_dispute, status = found["object"] == "dispute", found.get("status") or ""
    if is_dispute and status not in _KEPT + _TAKEN:
        # Appealed or prevented: only the movements say who holds the money.
        withdrawn = sum(each["amount"] for each in found.get("balance_transactions") or ()) < 0
    else:
        withdrawn = status not in _KEPT
    intent = found.get("payment_intent")
    return Return(found["id"], is_dispute, intent, int(found["amount"]), found["currency"].upper(), status, withdrawn)


def returns_since(stripe: Stripe, account: str | None, since: datetime) -> list[Return]:
    recent: Any = {"created": {"gte": int(since.timestamp())}, "limit": 100}
    with stripe.calling() as client:
        lists = client.v1.refunds.list(recent, options(account)), client.v1.disputes.list(recent, options(account))
        return [return_in(each.to_dict()) for listed in lists for each in listed.auto_paging_iter()]
