"""Refunds, as a seller makes them in Stripe's dashboard."""

from tests.support.stripe.payments import Payments
from tests.support.stripe.state import route


class Refunds(Payments):
    def refund(self, payment, amount=None, status="succeeded"):
        charge = self.charge_of(payment)
        left = charge["amount_captured"] - charge["amount_refunded"]
        assert 0 < (amount or left) <= left, "More than is left to refund"
        about = {"charge": charge["id"], "payment_intent": charge["payment_intent"], "currency": charge["currency"]}
        refund = self.add("Refund", "re", self.owners[charge["id"]], amount=amount or left, status=status, **about)
        self.hidden[charge["id"]]["refunds"]["data"].insert(0, refund)
        self._add_up_refunds(charge)
        self.emit("refund.created", refund)
        self.emit("charge.refunded", charge)
        return refund

    def set_refund(self, id, status):
        refund = self.get(id)
        refund["status"] = status
        self._add_up_refunds(self.get(refund["charge"]))
        self.emit("refund.updated", refund)
        if status == "failed":
            self.emit("refund.failed", refund)
        return refund

    def _add_up_refunds(self, charge):
        refunds = self.hidden[charge["id"]]["refunds"]["data"]
        total = sum(each["amount"] for each in refunds if each["status"] not in ("failed", "canceled"))
        charge |= {"amount_refunded": total, "refunded": total == charge["amount"]}

    @route("GET /v1/refunds", "RefundListParams")
    def _list_refunds(self, request):
        return self.page_of(request, "refund", "charge", "payment_intent")

    @route("GET /v1/refunds/{id}", "RefundRetrieveParams")
    def _retrieve_refund(self, request, id):
        return self.find(request, "refund", id)
