import pytest

from app.api.bodies import MAX_BODY_BYTES
from app.services import issuing
from tests.api.calls import DESIGN, FIELDS, TEXT, Caller, answer, problem

BODIES = {
    "cut short": ('{"client": ', 400, "line 1, column 12"),
    "not UTF-8": (b'{"client": "\xe9"}', 400, "UTF-8"),
    "open string": ('"' + '\\"' * 200_000, 400, "not JSON"),
    "a list": ("[]", 422, "JSON object"),
    "deep": ('{"lines": ' + "[" * 100_000, 422, "nested"),
    "long integer": ('{"deposit": ' + "9" * 100_000 + "}", 422, "out of range"),
    "long exponent": ('{"terms_days": 1e999999999}', 422, "out of range"),
    "not a number": ('{"deposit": NaN}', 422, "out of range"),
    "repeated key": ('{"deposit": 1, "deposit": 2}', 422, "twice"),
    "half a character": ('{"notes": "\\ud800"}', 422, "notes"),
    "half a character in a key": ('{"\\ud800": 1}', 422, ""),
    "many values": ('{"lines": [' + "1," * 400_000 + "1]}", 413, "more values"),
    "many bytes": (" " * (MAX_BODY_BYTES + 1), 413, "8 MB"),
}


@pytest.mark.parametrize("name", BODIES)
def test_a_bad_body_is_refused_with_its_cause(api, name):
    data, status, cause = BODIES[name]
    assert cause in problem(api.post_raw("/invoices", data), status)["detail"]


def test_brackets_in_a_text_and_a_byte_order_mark_are_harmless(api):
    name = '\\"' + "[{" * 50
    assert answer(api.post_raw("/clients", f'\ufeff{{"name": "{name}"}}'), 201)["name"] == name[1:]


@pytest.mark.exhaustive
def test_the_largest_invoice_can_be_posted_back(api):
    taxes = [{"name": f"Tax {number}", "percent": "1"} for number in range(10)]
    read = api.draft(lines=[DESIGN | {"taxes": taxes}] * 1000)
    assert api.update(read, read)["total"] == "110000.00"


def test_a_form_is_not_json(api):
    problem(api.post("/clients", data={"name": "Acme"}), 415)


@pytest.mark.parametrize("path", ["", "/", "/nothing", "/invoices/", "/invoices/1/nothing"])
@pytest.mark.parametrize("method", ["GET", "POST"])
def test_an_unknown_route(app, method, path):
    problem(Caller(app).send(method, path), 404)


def test_a_wrong_method_names_the_right_ones(api):
    response = api.send("PUT", "/account", {})
    problem(response, 405)
    assert {"GET", "POST"} <= set(response.allow)


def test_a_fault_is_undone_and_logged_without_the_invoice(api, monkeypatch, caplog):
    def fail(record):
        raise RuntimeError(record.invoice.content.client.name)

    monkeypatch.setattr(issuing, "gaps_in", fail)
    response = api.post("/invoices", FIELDS)
    problem(response, 500)
    assert "RuntimeError in api.create_invoice" in caplog.text
    assert "Acme" not in caplog.text + response.text
    assert api.invoices() == []


@pytest.mark.parametrize("overrides", [{"generation_rate": "1/hour", "api_rate": "3/hour"}])
def test_text_and_other_calls_have_their_own_limits_for_each_user(app, api, outsider):
    answer(api.post("/invoices", {"text": TEXT}), 201)
    refused = api.post("/invoices", {"text": TEXT})
    problem(refused, 429)
    assert 0 < int(refused.headers["Retry-After"]) <= 3600

    api.draft(), api.invoices(), problem(api.post_raw("/invoices", "{"), 400)
    problem(api.get("/account"), 429)
    problem(api.post("/invoices", FIELDS), 429)
    answer(Caller(app, outsider).get("/account"))
