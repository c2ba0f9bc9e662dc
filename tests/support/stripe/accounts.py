"""Connected accounts and their onboarding. An account made by either API can be read through v1."""

import secrets
from datetime import UTC, datetime

from tests.support.stripe.errors import ApiError, missing, no_access
from tests.support.stripe.events import Events
from tests.support.stripe.shapes import shaped
from tests.support.stripe.state import Redirect, page, route

_CURRENCIES = {"US": "usd", "GB": "gbp", "DE": "eur", "FR": "eur", "JP": "jpy", "CA": "cad", "AU": "aud"}
_LINK_SECONDS = 300


class Accounts(Events):
    refuses_v1 = True
    """As Stripe does for a new platform."""
    refuses_v2 = False

    def __init__(self, url):
        super().__init__(url)
        self.revoked = set()
        self.account_links = {}
        self.own_account = shaped("Account", id="acct_platform", country="US", default_currency="usd", type="standard")
        self.own_account |= {"charges_enabled": True, "details_submitted": True}

    def new_account(self, country="US", **fields):
        if country.upper() not in _CURRENCIES:
            raise ApiError(f"{country} is not currently supported by Stripe.", "country_unsupported")
        controller = {
            "type": "application",
            "fees": {"payer": "account"},
            "losses": {"payments": "stripe"},
            "stripe_dashboard": {"type": "full"},
        }
        place = {"country": country.upper(), "default_currency": _CURRENCIES[country.upper()]}
        account = self.add("Account", "acct", None, **{"type": "standard", "controller": controller} | place | fields)
        _set_standing(account, False, "requirements.past_due", ["external_account", "tos_acceptance.date"])
        return account

    def finish_onboarding(self, id, currency=None):
        account = self.get(id)
        _set_standing(account, True, None, [])
        account["default_currency"] = (currency or account["default_currency"]).lower()
        return self.emit("account.updated", account, id)

    def restrict(self, id, reason="requirements.past_due", due=("individual.verification.document",)):
        """With no reason, the account owes information but can still charge."""
        _set_standing(self.get(id), True, reason, list(due))
        return self.emit("account.updated", self.get(id), id)

    def deauthorize(self, id):
        self.revoked.add(id)
        return self.emit("account.application.deauthorized", shaped("Application", id="ca_fake"), id)

    def reachable(self, id):
        """None is the key's own account."""
        if id in (None, self.own_account["id"]):
            return self.own_account
        if id in self.revoked or self.objects.get(id, {}).get("object") != "account":
            raise no_access(id)
        return self.get(id)

    @route("GET /v1/account", "AccountRetrieveCurrentParams")
    def _current_account(self, request):
        return self.reachable(request.account)

    @route("GET /v1/accounts/{id}", "AccountRetrieveParams")
    def _retrieve_account(self, request, id):
        return self.reachable(id)

    @route("GET /v1/accounts", "AccountListParams")
    def _list_accounts(self, request):
        return self.page_of(request, "account", where=lambda each: each["id"] not in self.revoked)

    @route("POST /v1/accounts", "AccountCreateParams")
    def _create_account(self, request):
        if self.refuses_v1:
            raise ApiError("Accounts v1 is not available to new Connect integrations. Use POST /v2/core/accounts.")
        given = {name: request.params[name] for name in ("country", "email", "metadata") if name in request.params}
        return self.new_account(**given)

    @route("POST /v2/core/accounts", "v2.core.AccountCreateParams")
    def _create_v2_account(self, request):
        if self.refuses_v2:
            raise ApiError("Accounts v2 is not enabled for your platform.", "accounts_v2_access_blocked")
        params = request.params
        country = params.get("identity", {}).get("country")
        if "merchant" in params.get("configuration", {}) and not country:
            message = "The field identity.country is required before setting configuration.merchant."
            raise ApiError(message, "identity_country_required")
        shared = {"metadata": params.get("metadata", {})}
        account = self.new_account(country or "US", email=params.get("contact_email"), **shared)
        shared |= {name: params.get(name) for name in ("contact_email", "dashboard", "display_name")}
        shared |= {"applied_configurations": list(params.get("configuration", {})), "livemode": self.live}
        return shaped("v2.core.Account", id=account["id"], created=_iso(account["created"]), **shared)

    @route("POST /v1/account_links", "AccountLinkCreateParams")
    def _create_link(self, request):
        return shaped("AccountLink", **self._new_link(request.params["account"], request.params))

    @route("POST /v2/core/account_links", "v2.core.AccountLinkCreateParams")
    def _create_v2_link(self, request):
        use_case = request.params["use_case"]
        link = self._new_link(request.params["account"], use_case.get(use_case["type"], {}))
        link |= {name: _iso(link[name]) for name in ("created", "expires_at")}
        return shaped("v2.core.AccountLink", livemode=self.live, **request.params, **link)

    def _new_link(self, account, urls):
        self.reachable(account)
        for name in ("refresh_url", "return_url"):
            if name not in urls:
                raise missing(name)
            if self.live and not urls[name].startswith("https://"):
                raise ApiError("Livemode requests must always be redirected via HTTPS.", param=name)
        token, now = secrets.token_hex(8), self.timestamp()
        link = {"url": f"{self.url}/onboarding/{token}", "created": now, "expires_at": now + _LINK_SECONDS}
        self.account_links[token] = urls | link | {"account": account, "opened": False}
        return link

    @route("GET /onboarding/{token}")
    def _onboarding_page(self, request, token):
        link = self.account_links[token]
        if link["opened"] or link["expires_at"] <= self.timestamp():
            return Redirect(link["refresh_url"])
        link["opened"] = True
        return page("Stripe onboarding", link["account"], "Finish", "Save for later")

    @route("POST /onboarding/{token}")
    def _leave_onboarding(self, request, token):
        link = self.account_links[token]
        if request.params["choice"] == "Finish":
            self.finish_onboarding(link["account"])
        return Redirect(link["return_url"])


def _set_standing(account, submitted, disabled_reason, due):
    enabled = disabled_reason is None
    account |= {"details_submitted": submitted, "charges_enabled": enabled, "payouts_enabled": enabled}
    account["capabilities"] = {"card_payments": "active" if enabled else "inactive"}
    lists = {name: [] for name in ("alternatives", "errors", "pending_verification")}
    lists |= {"currently_due": due, "eventually_due": due, "past_due": [] if enabled else due}
    account["requirements"] = lists | {"current_deadline": None, "disabled_reason": disabled_reason}


def _iso(timestamp):
    return datetime.fromtimestamp(timestamp, UTC).strftime("%Y-%m-%dT%H:%M:%S.000Z")
