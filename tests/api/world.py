"""Real records for any route, found by the names in its path. A new kind of id needs one property here."""

import re
from functools import cached_property
from io import BytesIO

from app.current import runtime
from app.store.tables.webhooks import DeliveryRow
from tests.api.calls import answer
from tests.support.statements import statement

# Mail is queued, and no worker runs.
SETTINGS = {"smtp_url": "smtp://127.0.0.1:9"}

_FILES = {"import_statement": statement("70.00,Jo,")}
_ON_A_DRAFT = {"update_invoice", "delete_invoice", "amend_invoice", "undo_amendment"}


def parameters_of(route):
    return re.findall(r"<(\w+)>", route.rule)


def call(api, route, ids, **options):
    """Sends the route's own example."""
    path = re.sub(r"<(\w+)>", lambda found: ids[found[1]], route.rule)
    if route.upload:
        return api.post(path, data={"file": (BytesIO(_FILES[route.name]), "upload.csv")}, **options)
    return api.send(route.method, path, route.example or None, **options)


class World:
    def __init__(self, api, client="Acme"):
        self.api, self.client = api, client

    def ids_for(self, route):
        ids = {name: getattr(self, name) for name in parameters_of(route)}
        return ids | {"invoice_id": self.draft_id} if route.name in _ON_A_DRAFT else ids

    def ready_for(self, route):
        """Also does what must come first, for the few routes that follow another."""
        ids = self.ids_for(route)
        match route.name:
            case "undo_amendment":
                self._post(f"/invoices/{self.draft_id}/amend", {"text": "due Friday"})
            case "take_write_off_back":
                self._post(f"/invoices/{self.invoice_id}/write-off", {"reason": "Gone"})
            case "refund_credit":
                self._post(f"/invoices/{self.invoice_id}/payments", {"amount": "150"})
            case "apply_credit":
                self._post(f"/invoices/{self.api.issued(client=self.client)['id']}/payments", {"amount": "150"})
            case "confirm_transfer":
                self.api.issued()
            case "delete_client":
                return {"client_id": self._post("/clients", {"name": "Never billed"})["id"]}
        return ids

    @cached_property
    def _overdue(self):
        client = {"name": self.client, "email": "accounts@example.com"}
        return self.api.issued(client=client, invoice_date="2025-01-06", terms_days=14)

    @property
    def invoice_id(self):
        return self._overdue["id"]

    @property
    def client_id(self):
        return self._overdue["client_id"]

    @cached_property
    def draft_id(self):
        return self.api.draft(client=self.client)["id"]

    @cached_property
    def payment_id(self):
        return self._post(f"/invoices/{self.invoice_id}/payments", {"amount": "1"})["payment"]["id"]

    @cached_property
    def note_id(self):
        return self._post(f"/invoices/{self.invoice_id}/credit-notes", {"amount": "1", "reason": "Goodwill"})["id"]

    @cached_property
    def mail_id(self):
        return self._post(f"/invoices/{self.invoice_id}/send")["id"]

    @cached_property
    def reminder_id(self):
        return self._post(f"/invoices/{self.invoice_id}/reminders")["id"]

    @cached_property
    def import_id(self):
        return self._post("/bank-imports", data={"file": (BytesIO(_FILES["import_statement"]), "march.csv")})["id"]

    @cached_property
    def transfer_id(self):
        assert self.import_id
        return answer(self.api.get("/bank-transfers"))["items"][0]["id"]

    @cached_property
    def endpoint_id(self):
        return self._post("/webhooks", {"url": "https://example.com/books", "events": ["invoice.paid"]})["id"]

    @cached_property
    def delivery_id(self):
        """One that failed, as a waiting one cannot be sent again."""
        delivery_id = self._post(f"/webhooks/{self.endpoint_id}/test")["id"]
        with self.api.app.app_context(), runtime().database.write() as session:
            row = session.get(DeliveryRow, delivery_id)
            row.state, row.attempts = "failed", 1
        return delivery_id

    def _post(self, path, body=None, **options):
        response = self.api.post(path, body, **options)
        assert response.status_code < 300, response.text
        return response.json
