"""The customer portal."""

from tests.support.stripe.billing import Billing
from tests.support.stripe.state import Redirect, page, route

_CONFIGURATION = "billing_portal.configuration"


class Portal(Billing):
    @route("POST /v1/billing_portal/configurations", "billing_portal.ConfigurationCreateParams")
    def _create_configuration(self, request):
        return self.update(
            self.add("billing_portal.Configuration", "bpc", request.account, active=True), request.params
        )

    @route("GET /v1/billing_portal/configurations", "billing_portal.ConfigurationListParams")
    def _list_configurations(self, request):
        return self.page_of(request, _CONFIGURATION, "active", "is_default")

    @route("GET /v1/billing_portal/configurations/{id}", "billing_portal.ConfigurationRetrieveParams")
    def _retrieve_configuration(self, request, id):
        return self.find(request, _CONFIGURATION, id)

    @route("POST /v1/billing_portal/configurations/{id}", "billing_portal.ConfigurationUpdateParams")
    def _update_configuration(self, request, id):
        return self.update(self.find(request, _CONFIGURATION, id), request.params)

    @route("POST /v1/billing_portal/sessions", "billing_portal.SessionCreateParams")
    def _create_portal_session(self, request):
        self.find(request, "customer", request.params.get("customer"))
        if "configuration" in request.params:
            self.find(request, _CONFIGURATION, request.params["configuration"])
        session = self.add("billing_portal.Session", "bps", request.account, configuration="bpc_default")
        return self.update(session, request.params | {"url": f"{self.url}/portal/{session['id']}"})

    @route("GET /portal/{id}")
    def _portal_page(self, request, id):
        return page("Stripe billing portal", self.get(id)["customer"], "Cancel plan", "Return")

    @route("POST /portal/{id}")
    def _leave_portal(self, request, id):
        session = self.get(id)
        for each in self.all("subscription") if request.params["choice"] == "Cancel plan" else ():
            if each["customer"] == session["customer"] and each["status"] != "canceled":
                self.change_subscription(each["id"], cancel_at_period_end=True)
        return Redirect(session["return_url"])
