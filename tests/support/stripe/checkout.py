"""Checkout Sessions, for one payment or for a subscription."""

from tests.support.stripe.accounts import Accounts
from tests.support.stripe.billing import Billing
from tests.support.stripe.errors import ApiError, missing
from tests.support.stripe.payments import Payments
from tests.support.stripe.shapes import listing, shaped
from tests.support.stripe.state import Redirect, page, route

_SESSION = "checkout.session"
_DAY = 86400
# Stripe converts to the settlement currency first. With no rates here, other currencies get the usual 50.
_MINIMUMS = {"gbp": 30}
_COPIED = ("cancel_url", "client_reference_id", "customer", "customer_email", "locale", "metadata", "success_url")


class Checkout(Accounts, Billing, Payments):
    def priced_lines(self, request):
        if not self.reachable(request.account)["charges_enabled"]:
            raise ApiError("Your account cannot currently make charges.")
        if not request.params.get("line_items"):
            raise missing("line_items")
        lines = []
        for each in request.params["line_items"]:
            given = each.get("price_data")
            price = self.new_price(request, given) if given else self.find(request, "price", each.get("price"))
            if not price["active"]:
                raise ApiError("The price specified is inactive. This field only accepts active prices.")
            if "quantity" not in each:
                raise missing("line_items[0][quantity]")
            amounts = {"amount_total": price["unit_amount"] * each["quantity"], "currency": price["currency"]}
            name = self.get(price["product"])["name"]
            lines.append(shaped("LineItem", price=price, quantity=each["quantity"], description=name, **amounts))
        if sum(each["amount_total"] for each in lines) < _MINIMUMS.get(lines[0]["currency"], 50):
            raise ApiError("The total amount due must add up to at least the minimum charge.", "amount_too_small")
        return lines

    def new_session(self, account, lines, params, **fields):
        total = sum(each["amount_total"] for each in lines)
        fields |= {name: params[name] for name in _COPIED if name in params}
        fields |= {"amount_subtotal": total, "amount_total": total, "currency": lines[0]["currency"]}
        fields |= {"expires_at": params.get("expires_at", self.timestamp() + _DAY), "payment_method_types": ["card"]}
        prefix = "cs_live" if self.live else "cs_test"
        session = self.add("checkout.Session", prefix, account, status="open", payment_status="unpaid", **fields)
        session["url"] = f"{self.url}/checkout/{session['id']}"
        self.hidden[session["id"]] = {
            name: params.get(name, {}) for name in ("payment_intent_data", "subscription_data")
        }
        self.hidden[session["id"]]["line_items"] = listing(lines, f"/v1/checkout/sessions/{session['id']}/line_items")
        return session

    def pay(self, id, delayed=False):
        """A delayed payment completes the session unpaid. `settle` or `fail` follows."""
        session = self.get(id)
        assert session["status"] == "open", f"The session is {session['status']}"
        email = session["customer_email"] or "payer@example.com"
        session |= {"status": "complete", "url": None, "customer_details": {"email": email, "name": None}}
        if session["mode"] == "subscription":
            self._start_subscription(session, "incomplete" if delayed else "active")
        else:
            session["payment_intent"] = self.start_payment(session, "sepa_debit" if delayed else "card")["id"]
            if not delayed:
                self.end_payment(session["payment_intent"], True)
        session["payment_status"] = "unpaid" if delayed else "paid"
        self.emit("checkout.session.completed", session)
        return session

    def settle(self, id):
        return self._end_delay(self.get(id), True)

    def fail(self, id):
        return self._end_delay(self.get(id), False)

    def lapse(self, id):
        session = self.get(id)
        session |= {"status": "expired", "url": None}
        self.emit("checkout.session.expired", session)
        return session

    def lapse_old_sessions(self):
        for session in self.all(_SESSION):
            if session["status"] == "open" and session["expires_at"] <= self.timestamp():
                self.lapse(session["id"])

    def _end_delay(self, session, succeeded):
        assert (session["status"], session["payment_status"]) == ("complete", "unpaid"), "No payment is on its way"
        if session["subscription"]:
            self.change_subscription(session["subscription"], status="active" if succeeded else "incomplete_expired")
        else:
            self.end_payment(session["payment_intent"], succeeded)
        session["payment_status"] = "paid" if succeeded else "unpaid"
        self.emit(f"checkout.session.async_payment_{'succeeded' if succeeded else 'failed'}", session)
        return session

    def _start_subscription(self, session, status):
        hidden, email = self.hidden[session["id"]], session["customer_details"]["email"]
        session["customer"] = session["customer"] or self.new_customer(self.owners[session["id"]], email=email)["id"]
        price, metadata = hidden["line_items"]["data"][0]["price"], hidden["subscription_data"].get("metadata")
        session["subscription"] = self.subscribe(session["customer"], price["id"], status, metadata)["id"]

    @route("POST /v1/checkout/sessions", "checkout.SessionCreateParams")
    def _create_session(self, request):
        params = request.params
        for name in {"mode", "success_url"} - params.keys():
            raise missing(name)
        if "customer" in params:
            self.find(request, "customer", params["customer"])
            if "customer_email" in params:
                raise ApiError("You may only specify one of these parameters: customer, customer_email.")
        if "expires_at" in params and not 1800 <= params["expires_at"] - self.timestamp() <= _DAY:
            raise ApiError("`expires_at` must be between 30 minutes and 24 hours from now.", param="expires_at")
        lines = self.priced_lines(request)
        if any(each["price"]["recurring"] for each in lines) != (params["mode"] == "subscription"):
            raise ApiError("Recurring prices go with `subscription` mode, and one-time prices with `payment` mode.")
        return self.new_session(request.account, lines, params, mode=params["mode"])

    @route("GET /v1/checkout/sessions", "checkout.SessionListParams")
    def _list_sessions(self, request):
        return self.page_of(request, _SESSION, "customer", "payment_intent", "payment_link", "status", "subscription")

    @route("GET /v1/checkout/sessions/{id}", "checkout.SessionRetrieveParams")
    def _retrieve_session(self, request, id):
        return self.find(request, _SESSION, id)

    @route("POST /v1/checkout/sessions/{id}/expire", "checkout.SessionExpireParams")
    def _expire_session(self, request, id):
        if self.find(request, _SESSION, id)["status"] != "open":
            raise ApiError('Only Checkout Sessions with a status in ["open"] can be expired.')
        return self.lapse(id)

    @route("GET /checkout/{id}")
    def _checkout_page(self, request, id):
        session = self.get(id)
        if session["status"] != "open":
            return page("Stripe checkout", f"This session is {session['status']}.")
        return page("Stripe checkout", f"{session['amount_total']} {session['currency']}", "Pay", "Back")

    @route("POST /checkout/{id}")
    def _leave_checkout(self, request, id):
        session = self.get(id)
        if session["status"] != "open":
            return self._checkout_page(request, id)
        if request.params["choice"] == "Pay":
            url = (self.pay(id)["success_url"] or "").replace("{CHECKOUT_SESSION_ID}", id)
            return Redirect(url) if url else page("Stripe checkout", "Thanks for your payment.")
        return Redirect(session["cancel_url"] or session["url"])
