"""The events that Stripe would send, and their signatures."""

import hmac
import json
import time
from copy import deepcopy
from fnmatch import fnmatch
from http.client import HTTPConnection
from urllib.parse import urlsplit

from tests.support.stripe.state import State, route


class Events(State):
    webhook_secret = "whsec_fake_platform"
    connect_webhook_secret = "whsec_fake_connect"
    webhook_url = None
    _delivered = 0

    @property
    def events(self):
        return self.all("event")

    def last(self, type):
        return [each for each in self.events if each["type"] == type][-1]

    def emit(self, type, subject, account=None):
        import stripe

        account = account or self.owners.get(subject["id"])
        request = {"id": None, "idempotency_key": None}
        event = self.add("Event", "evt", account, type=type, api_version=stripe.api_version, request=request)
        event["data"] = {"object": deepcopy(subject)}
        del event["account"]
        if account:
            event["account"] = account
        return event

    def signed(self, event, secret=None, at=None):
        """The body and headers of its webhook. A connected account's event is signed with the Connect secret."""
        secret = secret or (self.connect_webhook_secret if event.get("account") else self.webhook_secret)
        body, at = json.dumps(event, indent=2).encode(), int(time.time() if at is None else at)
        signature = hmac.new(secret.encode(), b"%d.%b" % (at, body), "sha256").hexdigest()
        return body, {"Stripe-Signature": f"t={at},v1={signature}", "Content-Type": "application/json"}

    def undelivered(self):
        """The events since this was last asked."""
        fresh = self.events[self._delivered :]
        self._delivered += len(fresh)
        return fresh

    def deliver(self, url):
        """Posts the undelivered events, and returns the status of each answer."""
        address, statuses = urlsplit(url), []
        assert address.hostname in ("127.0.0.1", "localhost"), "Webhooks go to loopback only"
        for event in self.undelivered():
            connection = HTTPConnection("127.0.0.1", address.port, timeout=10)
            connection.request("POST", address.path, *self.signed(event))
            with connection.getresponse() as answer:
                statuses.append(answer.status)
            connection.close()
        return statuses

    @route("GET /v1/events", "EventListParams")
    def _list_events(self, request):
        types = request.params.get("types") or [request.params.get("type", "*")]
        return self.page_of(request, "event", where=lambda each: any(fnmatch(each["type"], one) for one in types))

    @route("GET /v1/events/{id}", "EventRetrieveParams")
    def _retrieve_event(self, request, id):
        return self.find(request, "event", id)
