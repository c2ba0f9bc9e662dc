"""Webhook endpoints. Each shows its secret once, when it is made."""

from urllib.parse import urlsplit

from tests.support.stripe.errors import ApiError
from tests.support.stripe.events import Events
from tests.support.stripe.state import route


class WebhookEndpoints(Events):
    @route("POST /v1/webhook_endpoints", "WebhookEndpointCreateParams")
    def _create_endpoint(self, request):
        params = request.params
        if urlsplit(params["url"]).hostname in (None, "localhost", "127.0.0.1"):
            raise ApiError("Invalid URL: URL must be publicly accessible.", "url_invalid", param="url")
        application = "ca_fake" if params.get("connect") else None
        endpoint = self.add("WebhookEndpoint", "we", request.account, status="enabled", application=application)
        secret = self.connect_webhook_secret if application else self.webhook_secret
        return self.update(endpoint, params) | {"secret": secret}

    @route("GET /v1/webhook_endpoints", "WebhookEndpointListParams")
    def _list_endpoints(self, request):
        return self.page_of(request, "webhook_endpoint")

    @route("GET /v1/webhook_endpoints/{id}", "WebhookEndpointRetrieveParams")
    def _retrieve_endpoint(self, request, id):
        return self.find(request, "webhook_endpoint", id)

    @route("POST /v1/webhook_endpoints/{id}", "WebhookEndpointUpdateParams")
    def _update_endpoint(self, request, id):
        endpoint = self.find(request, "webhook_endpoint", id)
        if "disabled" in request.params:
            endpoint["status"] = "disabled" if request.params["disabled"] else "enabled"
        return self.update(endpoint, request.params)

    @route("DELETE /v1/webhook_endpoints/{id}", "WebhookEndpointDeleteParams")
    def _delete_endpoint(self, request, id):
        del self.objects[self.find(request, "webhook_endpoint", id)["id"]]
        return {"id": id, "object": "webhook_endpoint", "deleted": True}
