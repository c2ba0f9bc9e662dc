"""The areas put together, behind Stripe's rules for keys, accounts and repeats."""

import re
import threading
from copy import deepcopy
from functools import cache, cached_property

from tests.support.stripe.disputes import Disputes
from tests.support.stripe.errors import ApiError
from tests.support.stripe.params import checked
from tests.support.stripe.payment_links import PaymentLinks
from tests.support.stripe.portal import Portal
from tests.support.stripe.refunds import Refunds
from tests.support.stripe.webhook_endpoints import WebhookEndpoints

_KEYS_LAST_SECONDS = 86400


class FakeStripe(PaymentLinks, Refunds, Disputes, Portal, WebhookEndpoints):
    def __init__(self, url):
        super().__init__(url)
        self.requests = []
        self.down = False
        self.slow = 0
        self.drop_answers = 0
        self.trouble_at = ""
        self.closing = threading.Event()
        self.turn = threading.RLock()
        self._answers = {}

    @property
    def settings(self):
        return {
            "stripe_secret_key": self.key,
            "stripe_api_base": self.url,
            "stripe_webhook_secret": self.webhook_secret,
            "stripe_connect_webhook_secret": self.connect_webhook_secret,
        }

    @cached_property
    def client(self):
        import stripe

        return stripe.StripeClient(self.key, base_addresses={"api": self.url}, max_network_retries=0)

    def calls(self, method, path):
        return [each for each in self.requests if (each.method, each.path) == (method, path)]

    def answer(self, request, key):
        """JSON for the API; HTML or a redirect for a hosted page."""
        handle, type_name, ids = _route_of(request)
        with self.turn:
            self.lapse_old_sessions()
            if type_name is None:
                return handle(self, request, *ids)
            if key != self.key:
                raise ApiError("Invalid API Key provided.", status=401)
            if self.reachable(request.account) is self.own_account:
                request.account = None
            request.params = checked(request.params, type_name)
            return self._once(request, lambda: handle(self, deepcopy(request), *ids))

    def _once(self, request, work):
        key, asked = (request.account, request.idempotency_key), (request.path, request.params)
        if len(request.idempotency_key or "") > 255:
            raise ApiError("Idempotency keys are at most 255 characters.")
        if key in self._answers and self._answers[key][0] > self.timestamp():
            _, first, answer = self._answers[key]
            if first != asked:
                message = "Keys for idempotent requests can only be used with the parameters they were first used with."
                raise ApiError(message, type="idempotency_error")
            return answer
        answer = self.expanded(work(), request.params.get("expand", ()))
        if request.method == "POST" and request.idempotency_key:
            self._answers[key] = (self.timestamp() + _KEYS_LAST_SECONDS, asked, answer)
        return answer


@cache
def _routes():
    members = (getattr(FakeStripe, name) for name in dir(FakeStripe))
    return [(each, *each.route) for each in members if hasattr(each, "route")]


def _route_of(request):
    for handle, method, path, type_name in _routes():
        if method == request.method and (found := re.fullmatch(re.sub(r"{\w+}", "([^/]+)", path), request.path)):
            return handle, type_name, found.groups()
    raise ApiError(f"Unrecognized request URL ({request.method}: {request.path}).", status=404)
