"""Payment intents and their charges."""

from tests.support.stripe.events import Events
from tests.support.stripe.shapes import listing
from tests.support.stripe.state import route


class Payments(Events):
    def start_payment(self, session, method):
        account, given = self.owners[session["id"]], self.hidden[session["id"]].get("payment_intent_data", {})
        shared = {"amount": session["amount_total"], "currency": session["currency"]}
        shared |= {"description": given.get("description"), "metadata": given.get("metadata", {})}
        intent = self.add("PaymentIntent", "pi", account, status="processing", **shared)
        details = {"payment_intent": intent["id"], "payment_method_details": {"type": method}}
        charge = self.add("Charge", "ch", account, status="pending", **shared, **details)
        self.hidden[charge["id"]]["refunds"] = listing([], f"/v1/charges/{charge['id']}/refunds")
        intent["latest_charge"] = charge["id"]
        return intent

    def end_payment(self, id, succeeded):
        intent, charge = self.get(id), self.charge_of(id)
        if succeeded:
            intent |= {"status": "succeeded", "amount_received": intent["amount"]}
            charge |= {"status": "succeeded", "paid": True, "captured": True, "amount_captured": charge["amount"]}
        else:
            error = {"type": "card_error", "code": "insufficient_funds", "message": "The payment failed."}
            intent |= {"status": "requires_payment_method", "last_payment_error": error}
            charge |= {"status": "failed", "failure_code": error["code"], "failure_message": error["message"]}
        self.emit(f"charge.{charge['status']}", charge)
        self.emit("payment_intent.succeeded" if succeeded else "payment_intent.payment_failed", intent)

    def charge_of(self, id):
        """From the id of a Checkout Session, a payment intent or the charge itself."""
        found = self.get(id)
        if found["object"] == "charge":
            return found
        return self.charge_of(found.get("latest_charge") or found["payment_intent"])

    @route("GET /v1/payment_intents", "PaymentIntentListParams")
    def _list_intents(self, request):
        return self.page_of(request, "payment_intent", "customer")

    @route("GET /v1/payment_intents/{id}", "PaymentIntentRetrieveParams")
    def _retrieve_intent(self, request, id):
        return self.find(request, "payment_intent", id)

    @route("GET /v1/charges", "ChargeListParams")
    def _list_charges(self, request):
        return self.page_of(request, "charge", "customer", "payment_intent")

    @route("GET /v1/charges/{id}", "ChargeRetrieveParams")
    def _retrieve_charge(self, request, id):
        return self.find(request, "charge", id)
