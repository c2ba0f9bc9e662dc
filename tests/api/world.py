"""For any route, the records that its path names and whatever must have happened before it."""

import re
from functools import cached_property

from tests.api.calls import answer
from tests.api.records import Records, upload_for

# Mail is queued, and no worker runs.
SETTINGS = {"smtp_url": "smtp://127.0.0.1:9"}

_ON_A_DRAFT = {"update_invoice", "delete_invoice", "amend_invoice", "undo_amendment", "replace_recurrence_content"}
_IN_BERLIN = {"name": "Studio Nord", "country": "DE", "currency": "EUR", "tax_id": "DE136695976"}
_IN_HANOI = {"name": "Sao Mai", "country": "VN", "currency": "VND", "tax_id": "0100233488", "address": "5 Tràng Tiền"}


def parameters_of(route):
    return re.findall(r"<(\w+)>", route.rule)


def call(api, route, ids, **options):
    """Sends the route's own example."""
    path = re.sub(r"<(\w+)>", lambda found: ids[found[1]], route.rule)
    if route.upload:
        return api.post(path, data=upload_for(route.name), **options)
    return api.send(route.method, path, route.example or None, **options)


class World(Records):
    def ids_for(self, route):
        special = self._special_ids(route)
        return {name: special.get(name) or getattr(self, name) for name in parameters_of(route)}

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
            case "download_logo" | "remove_logo":
                self._post("/branding/logo", data=upload_for("upload_logo"))
            case "create_invitation" | "ask_for_approval":
                assert self.colleague
            case "bill_engagement":
                assert self.entry_id
            case "resume_recurrence":
                self._post(f"/recurring/{self.recurrence_id}/pause")
            case "record_quote_outcome" | "invoice_quote":
                self._offer_quote(accepted=route.name == "invoice_quote")
        return ids

    def _offer_quote(self, accepted):
        self._post(f"/quotes/{self.quote_id}/issue")
        if accepted:
            self._post(f"/quotes/{self.quote_id}/outcome", {"outcome": "accepted"})

    def _special_ids(self, route):
        """For the routes that the usual invoice does not suit."""
        if route.name in _ON_A_DRAFT:
            return {"invoice_id": self.draft_id}
        if route.rule.endswith(("/ubl", "/cii", "/factur-x")):
            return self._sold_in_berlin
        if "/tax-office" in route.rule:
            return {"invoice_id": self._sold_in_hanoi}
        if route.name == "type_exchange_rate":
            return {"invoice_id": self.api.draft(client=self.client, currency="CHF")["id"]}
        if route.name == "supply_exchange_rate":
            return {"invoice_id": self.api.issued(client=self.client, currency="CHF")["id"]}
        return {}

    @cached_property
    def _sold_in_berlin(self):
        invoice_id = self._sold_by(_IN_BERLIN, vat="19")
        note = self._post(f"/invoices/{invoice_id}/credit-notes", {"amount": "11.90", "reason": "Goodwill"})
        return {"invoice_id": invoice_id, "note_id": note["id"]}

    @cached_property
    def _sold_in_hanoi(self):
        self._post("/account", {"invoice_symbol": "C26TAA"})
        return self._sold_by(_IN_HANOI, vat="10")

    def _sold_by(self, seller, vat):
        """An issued invoice keeps its seller, so the account can go back to what it was."""
        usual = answer(self.api.get("/account"))
        self._post("/account", seller)
        client = {"name": f"{self.client} {seller['country']}", "country": seller["country"], "address": "1 High St"}
        sold = self.api.issued(client=client, currency=seller["currency"], taxes=[{"name": "VAT", "percent": vat}])
        self._post("/account", {name: usual[name] for name in seller})
        return sold["id"]
