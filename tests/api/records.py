"""One real record for each kind of id in a path, made when first asked for. A new kind needs one property here."""

from functools import cached_property
from io import BytesIO

from app.api.declaring import ROUTES
from app.current import runtime
from app.domain.roles import Role
from app.store.tables.webhooks import DeliveryRow
from tests.api.calls import Caller, answer
from tests.support.builders import new_member
from tests.support.logos import picture
from tests.support.statements import statement

_FILES = {
    "import_statement": (statement("70.00,Jo,"), "march.csv"),
    "import_clients": (b"Name,Email\nInitech,pay@example.com\n", "clients.csv"),
    "import_items": (b"Name,Rate\nWorkshop,900\n", "items.csv"),
    "import_timesheet": (b"Date,Client,Description,Hours\n2026-02-16,Hooli,Design,2\n", "february.csv"),
    "upload_logo": (picture(), "logo.png"),
}


def upload_for(route_name):
    content, filename = _FILES[route_name]
    return {"file": (BytesIO(content), filename)}


class Records:
    def __init__(self, api, client="Acme"):
        self.api, self.client = api, client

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
        return self._post("/bank-imports", data=upload_for("import_statement"))["id"]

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

    @cached_property
    def template_id(self):
        return self._post(f"/invoices/{self.invoice_id}/template", {"name": self.client})["id"]

    @cached_property
    def item_id(self):
        return self._post("/items", {"name": f"{self.client} package", "rate": "400"})["id"]

    @cached_property
    def recurrence_id(self):
        return self._post("/recurring", {"text": f"Bill {self.client} $90 on the 1st of every month for hosting"})["id"]

    @cached_property
    def quote_id(self):
        return self._post("/quotes", {"text": f"Quote {self.client} $500 for a logo"})["id"]

    @cached_property
    def _booking(self):
        return self._post("/bookings", ROUTES["api.create_booking"].example | {"client": self.client})

    @cached_property
    def booking_id(self):
        return self._booking["id"]

    @cached_property
    def talent_id(self):
        return self._booking["talent_id"]

    @cached_property
    def payout_id(self):
        return self._post(f"/talent/{self.talent_id}/payouts", ROUTES["api.record_payout"].example)["id"]

    @cached_property
    def engagement_id(self):
        return self._post("/engagements", {"client": self.client, "rates": [{"rate": "150"}]})["id"]

    @cached_property
    def entry_id(self):
        """Priced and unbilled."""
        assert self.engagement_id
        return self._post("/time-entries", {"text": f"2h on the {self.client} homepage yesterday"})["id"]

    @cached_property
    def time_import_id(self):
        return self._post("/time-imports", data=upload_for("import_timesheet"))["id"]

    @cached_property
    def colleague(self):
        """With whom the account is on the Team plan."""
        return new_member(self.api.actor, Role.FINANCE)

    @cached_property
    def member_id(self):
        email = self.colleague.email
        return next(each["id"] for each in answer(self.api.get("/members"))["items"] if each["email"] == email)

    @cached_property
    def invitation_id(self):
        assert self.colleague
        return self._post("/invitations", {"email": "invited@example.com", "role": "member"})["id"]

    @cached_property
    def approval_id(self):
        """Asked for by the colleague, as nobody approves their own request."""
        path = f"/invoices/{self.api.issued(client=self.client)['id']}/approvals"
        return answer(Caller(self.api.app, self.colleague).post(path, {"void": {"reason": "Twice"}}), 202)["id"]

    def _post(self, path, body=None, **options):
        response = self.api.post(path, body, **options)
        assert response.status_code < 300, response.text
        return response.json
