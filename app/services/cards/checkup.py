"""What `invoiceforge doctor` says about Stripe."""

from collections.abc import Iterator

from app.gateways.errors import Rejected, Unavailable
from app.gateways.stripe import accounts
from app.gateways.stripe.connection import BadKey, Stripe
from app.services.cards.connecting import can_onboard
from app.services.cards.own_key import own_key_holder
from app.services.context import Runtime
from app.services.findings import Finding, Level
from app.settings import Settings
from app.store import connections

_AREA = "Stripe"
_SET_THE_KEY = "Set STRIPE_SECRET_KEY to a secret key (sk_test_... or sk_live_...) from Stripe's dashboard."
_CHOOSE = "invoiceforge stripe own-account EMAIL"


def stripe_findings(runtime: Runtime) -> list[Finding]:
    if runtime.stripe is None:
        return [Finding(_AREA, Level.OFF, "There is no key, so nobody can pay by card.", _SET_THE_KEY)]
    return [_key(runtime.stripe), *_webhooks(runtime.settings), *_own_account(runtime, runtime.stripe)]


def _key(stripe: Stripe) -> Finding:
    if stripe.key.startswith("pk_"):
        return Finding(_AREA, Level.FAULT, "The key is a publishable one, which cannot take payments.", _SET_THE_KEY)
    try:
        accounts.state_of(stripe, None)
    except BadKey:
        return Finding(_AREA, Level.FAULT, "Stripe does not accept the key.", _SET_THE_KEY)
    except Rejected as refusal:
        return Finding(_AREA, Level.FAULT, str(refusal), "Give the key that permission, or use a full secret key.")
    except Unavailable:
        fix = "Check this machine's network, and INVOICEFORGE_STRIPE_API_BASE if it is set."
        return Finding(_AREA, Level.FAULT, "Stripe did not answer, so the key could not be checked.", fix)
    mode = "live mode" if stripe.is_live else "test mode: no real money moves"
    return Finding(_AREA, Level.OK, f"The key is accepted, in {mode}.")


def _webhooks(settings: Settings) -> Iterator[Finding]:
    if not settings.is_public:
        yield Finding(_AREA, Level.OK, "This server has no public address, so it asks Stripe for payments itself.")
        return
    secrets = {
        "STRIPE_WEBHOOK_SECRET": settings.stripe_webhook_secret,
        "STRIPE_CONNECT_WEBHOOK_SECRET": settings.stripe_connect_webhook_secret,
    }
    values = {name: secret.get_secret_value() if secret else "" for name, secret in secrets.items()}
    fix = "Run `invoiceforge stripe setup`, and set the secrets that it prints."
    for name, value in values.items():
        if not value:
            yield Finding(_AREA, Level.WARNING, f"{name} is not set, so news from Stripe arrives late.", fix)
        elif not value.startswith("whsec_"):
            yield Finding(_AREA, Level.FAULT, f"{name} is not a signing secret, which begins with whsec_.", fix)
    if all(value.startswith("whsec_") for value in values.values()):
        yield Finding(_AREA, Level.OK, "Both webhook secrets are set.")


def _own_account(runtime: Runtime, stripe: Stripe) -> Iterator[Finding]:
    with runtime.database.read() as session:
        row = connections.own(session)
    holder = own_key_holder(runtime)
    if row is None and not can_onboard(runtime):
        fix = f"Set INVOICEFORGE_BASE_URL to an https address or, if you host only for yourself, run `{_CHOOSE}`."
        yield Finding(_AREA, Level.WARNING, "In live mode, sellers cannot connect Stripe without https.", fix)
    elif row is None:
        yield Finding(_AREA, Level.OK, "No account takes payments on the key itself. Sellers connect their own.")
    elif row.live != stripe.is_live:
        message = f"{holder} was put on the server's own key in the other mode, so it takes no cards now."
        yield Finding(_AREA, Level.WARNING, message, f"Run `{_CHOOSE}` again.")
    elif not row.can_charge:
        message = f"{holder} is on the server's own key, which Stripe does not let take charges."
        yield Finding(_AREA, Level.WARNING, message, "See what Stripe's dashboard asks for.")
    else:
        yield Finding(_AREA, Level.OK, f"{holder} takes payments on the server's own key.")
