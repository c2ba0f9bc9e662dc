"""Disputes. One that has not withdrawn the money is an inquiry."""

from tests.support.stripe.payments import Payments
from tests.support.stripe.state import route


class Disputes(Payments):
    def dispute(self, payment, amount=None, withdraw=True):
        charge = self.charge_of(payment)
        charge["disputed"] = True
        dispute = self.add(
            "Dispute",
            "dp",
            self.owners[charge["id"]],
            amount=amount or charge["amount"],
            charge=charge["id"],
            currency=charge["currency"],
            payment_intent=charge["payment_intent"],
            reason="fraudulent",
            status="needs_response" if withdraw else "warning_needs_response",
        )
        self.emit("charge.dispute.created", dispute)
        return self.withdraw(dispute["id"]) if withdraw else dispute

    def withdraw(self, id):
        dispute = self.get(id)
        dispute["status"] = "needs_response"
        self._move_funds(dispute, -dispute["amount"], "funds_withdrawn")
        return dispute

    def win(self, id):
        dispute = self.get(id)
        dispute["status"] = "won" if dispute["balance_transactions"] else "warning_closed"
        self.emit("charge.dispute.closed", dispute)
        if dispute["balance_transactions"]:
            self._move_funds(dispute, dispute["amount"], "funds_reinstated")
        return dispute

    def lose(self, id):
        dispute = self.get(id) if self.get(id)["balance_transactions"] else self.withdraw(id)
        dispute["status"] = "lost"
        self.emit("charge.dispute.closed", dispute)
        return dispute

    def _move_funds(self, dispute, amount, event):
        moved = {"amount": amount, "net": amount, "currency": dispute["currency"], "source": dispute["id"]}
        entry = self.add("BalanceTransaction", "txn", self.owners[dispute["id"]], type="adjustment", **moved)
        dispute["balance_transactions"].append(entry)
        self.emit(f"charge.dispute.{event}", dispute)

    @route("GET /v1/disputes", "DisputeListParams")
    def _list_disputes(self, request):
        return self.page_of(request, "dispute", "charge", "payment_intent")

    @route("GET /v1/disputes/{id}", "DisputeRetrieveParams")
    def _retrieve_dispute(self, request, id):
        return self.find(request, "dispute", id)
