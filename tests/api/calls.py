"""Calling the API as a program would."""

from app.api.declaring import ROUTES
from app.services.access import create_api_token

DESIGN = {"description": "Design", "quantity": "2", "unit": "hours", "rate": "50"}
FIELDS = {"client": "Acme", "lines": [DESIGN]}
TEXT = "40 hours of web design for Acme at $125, plus 8.5% tax"


class Caller:
    def __init__(self, app, actor=None, **token):
        self.app, self.actor = app, actor
        self.headers = {"Authorization": f"Bearer {create_api_token(actor, **token)}"} if actor else {}

    def send(self, method, path, body=None, key=None, **options):
        headers = self.headers | ({} if key is None else {"Idempotency-Key": key})
        if body is not None:
            options["json"] = body
        response = self.app.test_client().open(f"/api{path}", method=method, headers=headers, buffered=True, **options)
        if response.status_code < 300:
            self._check_against_its_declaration(response)
        return response

    def _check_against_its_declaration(self, response):
        endpoint, _ = self.app.url_map.bind("").match(response.request.path, response.request.method)
        if route := ROUTES.get(endpoint):
            assert response.status_code == route.status
            if isinstance(route.reply, type):
                route.reply.model_validate_json(response.data)
            elif route.reply:
                assert response.mimetype == route.reply
            else:
                assert not response.data

    def get(self, path):
        return self.send("GET", path)

    def post(self, path, body=None, **options):
        return self.send("POST", path, body, **options)

    def post_raw(self, path, data):
        return self.post(path, data=data, content_type="application/json")

    def draft(self, **fields):
        return answer(self.post("/invoices", FIELDS | fields), 201)

    def update(self, invoice, body):
        return answer(self.post(f"/invoices/{invoice['id']}", body))

    def issued(self, **fields):
        return answer(self.post(f"/invoices/{self.draft(**fields)['id']}/mark-sent"))

    def invoices(self, query=""):
        return answer(self.get(f"/invoices?{query}"))["items"]


def answer(response, status=200):
    assert (response.status_code, response.mimetype) == (status, "application/json"), response.text
    return response.json


def problem(response, status):
    assert (response.status_code, response.mimetype) == (status, "application/problem+json"), response.text
    assert response.json["status"] == status
    assert response.json.keys() >= {"type", "title", "detail"}
    return response.json


def refused_field(response):
    document = problem(response, 422)
    assert document["questions"]
    return document["errors"][0]["field"]


def part(whole, expected):
    return {key: whole[key] for key in expected}
