"""Sellers' accounts at Stripe. Either of its two APIs may make one, and v1 reads both kinds."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum
from typing import TYPE_CHECKING

from app.gateways.errors import Rejected
from app.gateways.stripe.connection import Stripe, options

if TYPE_CHECKING:
    from stripe import Account

_REFERENCE, _API = "invoiceforge_connection", "invoiceforge_api"
_OUT_OF_REACH = ("account_invalid", "resource_missing")
_IN_REVIEW = ("requirements.pending_verification", "under_review")
# Our clock and Stripe's may differ.
_SLACK = timedelta(hours=1)


class Standing(StrEnum):
    UNFINISHED = "unfinished"
    NEEDS_INFORMATION = "needs_information"
    IN_REVIEW = "in_review"
    RESTRICTED = "restricted"
    READY = "ready"
    OUT_OF_REACH = "out_of_reach"
    """Stripe does not show the account to this key. That can pass: the host may have set the wrong key."""
    REVOKED = "revoked"


@dataclass(frozen=True)
class AccountState:
    standing: Standing
    can_charge: bool = False
    currency: str = ""


@dataclass(frozen=True)
class Application:
    reference: str
    """Ours. Applying again with the same one gives the same account."""
    country: str
    email: str


@dataclass(frozen=True)
class Opened:
    account: str
    api: str


def open_account(stripe: Stripe, application: Application) -> Opened:
    """The seller gets Stripe's full dashboard and pays its fees. Stripe bears the losses."""
    try:
        return Opened(_open_by_v2(stripe, application), "v2")
    except Rejected as refusal:
        # New platforms have only v2, and some older ones only v1.
        if not refusal.code.endswith("accounts_v2_access_blocked"):
            raise
    return Opened(_open_by_v1(stripe, application), "v1")


def find_opened(stripe: Stripe, reference: str, since: datetime) -> Opened | None:
    """For an answer that was lost so long ago that Stripe may have forgotten the idempotency key."""
    with stripe.calling() as client:
        accounts = client.v1.accounts.list({"created": {"gte": int((since - _SLACK).timestamp())}, "limit": 100})
        for account in accounts.auto_paging_iter():
            labels = account.to_dict().get("metadata") or {}
            if labels.get(_REFERENCE) == reference:
                return Opened(account.id, labels[_API])
    return None


def onboarding_link(stripe: Stripe, opened: Opened, refresh_url: str, return_url: str) -> str:
    """It works once, and only for a few minutes."""
    with stripe.calling() as client:
        if opened.api == "v1":
            return client.v1.account_links.create(
                {
                    "account": opened.account,
                    "type": "account_onboarding",
                    "refresh_url": refresh_url,
                    "return_url": return_url,
                }
            ).url
        return client.v2.core.account_links.create(
            {
                "account": opened.account,
                "use_case": {
                    "type": "account_onboarding",
                    "account_onboarding": {"refresh_url": refresh_url, "return_url": return_url},
                },
            }
        ).url


def state_of(stripe: Stripe, account: str | None) -> AccountState:
    """None means the key's own account."""
    try:
        with stripe.calling() as client:
            found = client.v1.accounts.retrieve(account) if account else client.v1.accounts.retrieve_current()
    except Rejected as refusal:
        if account and refusal.code in _OUT_OF_REACH:
            return AccountState(Standing.OUT_OF_REACH)
        raise
    currency = (getattr(found, "default_currency", None) or "").upper()
    if account is None and not stripe.is_live:
        # An account takes test payments on its own key before it is activated.
        return AccountState(Standing.READY, True, currency)
    return AccountState(*_standing(found), currency)


def _standing(account: "Account") -> tuple[Standing, bool]:
    fields = account.to_dict()
    requirements = fields.get("requirements") or {}
    reason = requirements.get("disabled_reason") or ""
    owes = bool(requirements.get("currently_due") or requirements.get("past_due"))
    cards = (fields.get("capabilities") or {}).get("card_payments", "active")
    if fields.get("charges_enabled") and cards == "active":
        return Standing.NEEDS_INFORMATION if owes else Standing.READY, True
    if reason.startswith("rejected."):
        return Standing.RESTRICTED, False
    if not fields.get("details_submitted"):
        return Standing.UNFINISHED, False
    if owes:
        return Standing.NEEDS_INFORMATION, False
    return Standing.IN_REVIEW if reason in _IN_REVIEW or cards == "pending" else Standing.RESTRICTED, False


def _open_by_v2(stripe: Stripe, application: Application) -> str:
    with stripe.calling() as client:
        return client.v2.core.accounts.create(
            {
                "contact_email": application.email,
                "identity": {"country": application.country.lower()},
                "dashboard": "full",
                "defaults": {"responsibilities": {"fees_collector": "stripe", "losses_collector": "stripe"}},
                "configuration": {"merchant": {"capabilities": {"card_payments": {"requested": True}}}},
                "metadata": {_REFERENCE: application.reference, _API: "v2"},
            },
            options(idempotency_key=f"account-v2-{application.reference}"),
        ).id


def _open_by_v1(stripe: Stripe, application: Application) -> str:
    with stripe.calling() as client:
        return client.v1.accounts.create(
            {
                "email": application.email,
                "country": application.country,
                "controller": {
                    "fees": {"payer": "account"},
                    "losses": {"payments": "stripe"},
                    "stripe_dashboard": {"type": "full"},
                },
                "capabilities": {"card_payments": {"requested": True}, "transfers": {"requested": True}},
                "metadata": {_REFERENCE: application.reference, _API: "v1"},
            },
            options(idempotency_key=f"account-v1-{application.reference}"),
        ).id
