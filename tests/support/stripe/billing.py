"""Customers and their subscriptions."""

from copy import deepcopy

from tests.support.stripe.errors import ApiError
from tests.support.stripe.prices import Prices
from tests.support.stripe.shapes import listing
from tests.support.stripe.state import route

_SECONDS = {"day": 86400, "week": 7 * 86400, "month": 30 * 86400, "year": 365 * 86400}
_ENDED = ("canceled", "incomplete_expired")


class Billing(Prices):
    def new_customer(self, account=None, **params):
        return self.update(self.add("Customer", "cus", account), params)

    def subscribe(self, customer, price, status="active", metadata=None):
        account, now, price = self.owners[customer], self.timestamp(), self.get(price)
        subscription = self.add(
            "Subscription",
            "sub",
            account,
            billing_cycle_anchor=now,
            currency=price["currency"],
            customer=customer,
            metadata=metadata or {},
            start_date=now,
            status=status,
        )
        period = {"current_period_start": now, "current_period_end": now + _SECONDS[price["recurring"]["interval"]]}
        line = {"price": deepcopy(price), "quantity": 1, "subscription": subscription["id"]}
        item = self.add("SubscriptionItem", "si", account, **line, **period)
        subscription["items"] = listing([item], f"/v1/subscription_items?subscription={subscription['id']}")
        self.emit("customer.subscription.created", subscription)
        return subscription

    def change_subscription(self, id, price=None, current_period_end=None, **fields):
        subscription = self.get(id)
        assert fields.keys() <= subscription.keys()
        item = subscription["items"]["data"][0]
        item["price"] = deepcopy(self.get(price)) if price else item["price"]
        item["current_period_end"] = current_period_end or item["current_period_end"]
        if "cancel_at_period_end" in fields:
            subscription["cancel_at"] = item["current_period_end"] if fields["cancel_at_period_end"] else None
        subscription |= fields
        if subscription["status"] != "canceled":
            return self.emit("customer.subscription.updated", subscription)
        subscription["canceled_at"] = subscription["ended_at"] = self.timestamp()
        return self.emit("customer.subscription.deleted", subscription)

    @route("POST /v1/customers", "CustomerCreateParams")
    def _create_customer(self, request):
        return self.new_customer(request.account, **request.params)

    @route("GET /v1/customers", "CustomerListParams")
    def _list_customers(self, request):
        return self.page_of(request, "customer", "email")

    @route("GET /v1/customers/{id}", "CustomerRetrieveParams")
    def _retrieve_customer(self, request, id):
        return self.find(request, "customer", id)

    @route("POST /v1/customers/{id}", "CustomerUpdateParams")
    def _update_customer(self, request, id):
        return self.update(self.find(request, "customer", id), request.params)

    @route("DELETE /v1/customers/{id}", "CustomerDeleteParams")
    def _delete_customer(self, request, id):
        self.emit("customer.deleted", self.find(request, "customer", id))
        for each in self.all("subscription"):
            if each["customer"] == id and each["status"] not in _ENDED:
                self.change_subscription(each["id"], status="canceled")
        # Stripe still answers for a deleted customer, with only this.
        self.objects[id] = {"id": id, "object": "customer", "deleted": True}
        return self.objects[id]

    @route("GET /v1/subscriptions", "SubscriptionListParams")
    def _list_subscriptions(self, request):
        wanted = request.params.get("status")
        if "customer" in request.params:
            self.find(request, "customer", request.params["customer"])

        def shown(each):
            if wanted is None:
                return each["status"] != "canceled"
            return wanted in ("all", each["status"]) or (wanted == "ended" and each["status"] in _ENDED)

        return self.page_of(request, "subscription", "customer", where=shown)

    @route("GET /v1/subscriptions/{id}", "SubscriptionRetrieveParams")
    def _retrieve_subscription(self, request, id):
        return self.find(request, "subscription", id)

    @route("DELETE /v1/subscriptions/{id}", "SubscriptionCancelParams")
    def _cancel_subscription(self, request, id):
        if self.find(request, "subscription", id)["status"] in _ENDED:
            raise ApiError(f"No such subscription: '{id}'", "resource_missing", 404)
        self.change_subscription(id, status="canceled")
        return self.get(id)
