"""Payment Links. Each visit opens a Checkout Session of its own."""

from tests.support.stripe.checkout import Checkout
from tests.support.stripe.shapes import listing
from tests.support.stripe.state import Redirect, page, route


class PaymentLinks(Checkout):
    def open_link(self, id):
        link = self.get(id)
        assert link["active"], "The link is no longer active"
        params = {"metadata": dict(link["metadata"]), "payment_intent_data": link["payment_intent_data"] or {}}
        params["success_url"] = (link["after_completion"].get("redirect") or {}).get("url")
        lines = self.hidden[id]["line_items"]["data"]
        return self.new_session(self.owners[id], lines, params, mode="payment", payment_link=id)

    def pay(self, id, delayed=False):
        """Takes a link too, and returns the session that paid it."""
        session = super().pay(self.open_link(id)["id"] if id.startswith("plink_") else id, delayed)
        link = self.objects.get(session["payment_link"])
        if link and link["restrictions"]:
            completed = link["restrictions"]["completed_sessions"]
            completed["count"] += 1
            if completed["count"] >= completed["limit"]:
                link["active"] = False
                self.emit("payment_link.updated", link)
        return session

    @route("POST /v1/payment_links", "PaymentLinkCreateParams")
    def _create_payment_link(self, request):
        lines = self.priced_lines(request)
        usual = {"active": True, "currency": lines[0]["currency"], "after_completion": {"type": "hosted_confirmation"}}
        link = self.add("PaymentLink", "plink", request.account, **usual)
        self.update(link, request.params | {"url": f"{self.url}/buy/{link['id']}", "line_items": None})
        if limits := link["restrictions"]:
            link["restrictions"] = {"completed_sessions": limits["completed_sessions"] | {"count": 0}}
        self.hidden[link["id"]]["line_items"] = listing(lines, f"/v1/payment_links/{link['id']}/line_items")
        return link

    @route("GET /v1/payment_links", "PaymentLinkListParams")
    def _list_payment_links(self, request):
        return self.page_of(request, "payment_link", "active")

    @route("GET /v1/payment_links/{id}", "PaymentLinkRetrieveParams")
    def _retrieve_payment_link(self, request, id):
        return self.find(request, "payment_link", id)

    @route("POST /v1/payment_links/{id}", "PaymentLinkUpdateParams")
    def _update_payment_link(self, request, id):
        return self.update(self.find(request, "payment_link", id), request.params)

    @route("GET /buy/{id}")
    def _payment_link_page(self, request, id):
        link = self.get(id)
        if not link["active"]:
            return page("Stripe checkout", link["inactive_message"] or "The link is no longer active.")
        return Redirect(self.open_link(id)["url"])
