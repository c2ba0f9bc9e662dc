import pytest

from app.domain.plans import Plan
from app.reading.readers import read_description
from app.services import describing
from tests.api.calls import FIELDS, TEXT, Caller, answer, part, problem, refused_field
from tests.support.builders import new_owner
from tests.support.pdf import pdf_text


@pytest.mark.both_databases
def test_from_text_to_a_paid_invoice(api):
    created = api.post("/invoices", {"text": TEXT})
    draft = answer(created, 201)
    path = f"/invoices/{draft['id']}"
    expected = {"client": "Acme", "due": "2026-04-01", "total": "5425.00", "number": None, "public_url": None}
    assert part(draft, expected) == expected
    assert (created.location, draft["reader"], draft["source_text"]) == (f"/api{path}", "built-in", TEXT)

    sent = answer(api.post(f"{path}/mark-sent"))
    assert (sent["number"], sent["status"], sent["invoice_date"]) == ("INV-0001", "sent", "2026-03-02")
    assert sent["public_url"].startswith("https://invoices.example.com/invoice/")
    assert answer(api.post(f"{path}/mark-sent")) == sent

    pdf = api.get(f"{path}/pdf")
    assert pdf.headers["Content-Disposition"] == "attachment; filename=INV-0001-acme.pdf"
    assert "$5,425.00" in pdf_text(pdf.data)

    paid = answer(api.post(f"{path}/mark-paid"))
    assert (paid["status"], paid["paid"], paid["balance"]) == ("paid", "5425.00", "0.00")
    assert answer(api.get(path)) == paid


def test_a_question_stores_nothing_and_can_be_answered(api):
    text = "10 hours of design for Acme"
    asked = problem(api.post("/invoices", {"text": text}), 422)
    [question] = asked["question_details"]
    assert asked["questions"] == [question["text"]]
    assert api.invoices() == []
    assert answer(api.post("/invoices", {"text": text, "answers": {question["key"]: "80"}}), 201)["total"] == "800.00"


@pytest.mark.parametrize(
    ("body", "field"), [({"text": TEXT, "discount": "10%"}, "discount"), ({"text": "x" * 2001}, "text")]
)
def test_text_is_refused_with_fields_or_past_its_length(api, body, field):
    assert refused_field(api.post("/invoices", body)) == field


def test_text_is_read_outside_any_transaction_and_not_again_for_a_repeat(api, runtime, monkeypatch):
    def witnessed(*arguments):
        with runtime.database.read() as one, runtime.database.read() as other:
            joined.append(one is other)
        return read_description(*arguments)

    joined = []
    monkeypatch.setattr(describing, "read_description", witnessed)
    first = answer(api.post("/invoices", {"text": TEXT}, key="k"), 201)
    assert answer(api.post("/invoices", {"text": TEXT}, key="k"), 201) == first
    assert joined == [False]


@pytest.mark.parametrize("body", [FIELDS, {"text": TEXT}])
def test_the_sixth_invoice_of_a_free_month(app, runtime, body):
    api = Caller(app, new_owner(runtime, Plan.FREE))
    problem(api.post("/invoices", {"client": "Acme"}), 422)
    drafts = [answer(api.post("/invoices", body), 201) for _ in range(5)]
    assert problem(api.post("/invoices", body), 402)["resets_on"] == "2026-04-01"
    assert api.update(drafts[0], {"notes": "Edits still work"})["notes"] == "Edits still work"


def test_a_pdf_never_issues_a_draft(api):
    draft = api.draft()
    assert "DRAFT" in pdf_text(api.get(f"/invoices/{draft['id']}/pdf").data)
    assert api.invoices() == [draft]


def test_only_a_draft_is_changed_or_deleted(api):
    draft, issued = api.draft(), api.issued()
    problem(api.post(f"/invoices/{issued['id']}", issued), 409)
    problem(api.send("DELETE", f"/invoices/{issued['id']}"), 409)
    problem(api.post(f"/invoices/{draft['id']}/mark-paid"), 409)
    assert api.send("DELETE", f"/invoices/{draft['id']}").status_code == 204
    assert api.invoices() == [issued]


@pytest.mark.parametrize("action", ["", "/mark-sent"])
def test_an_old_version_is_refused(api, action):
    draft = api.draft()
    newer = api.update(draft, {"notes": "First", "version": draft["version"]})
    refused = problem(api.post(f"/invoices/{draft['id']}{action}", {"version": draft["version"]}), 409)
    assert refused["version"] == newer["version"]
    assert api.invoices() == [newer]


def test_issuing_needs_a_client_and_only_warns_of_the_rest(api):
    nameless = api.draft(client=None)
    assert refused_field(api.post(f"/invoices/{nameless['id']}/mark-sent")) == "client.name"
    assert api.issued()["warnings"] == ["Your business name is missing.", "Your address is missing."]
    answer(api.post("/account", {"name": "Studio", "address": "1 Main St"}))
    assert api.issued()["warnings"] == []


def test_mark_paid_does_not_swallow_an_amount(api):
    issued = api.issued()
    assert refused_field(api.post(f"/invoices/{issued['id']}/mark-paid", {"amount": "10"})) == "amount"
    assert api.invoices() == [issued]


@pytest.mark.both_databases
def test_lists_filter_and_page(api):
    acme = [api.draft()["id"] for _ in range(3)]
    other = api.issued(client="Harbor Dental")
    assert api.invoices("status=sent") == api.invoices("q=harbor") == api.invoices("unpaid=true") == [other]
    assert api.invoices(f"client_id={other['client_id']}") == [other]
    assert api.invoices("archived=true") == []

    first = answer(api.get("/invoices?search=acme&limit=2"))
    second = answer(api.get(first["next"].removeprefix("http://localhost/api")))
    assert [invoice["id"] for invoice in first["items"] + second["items"]] == acme[::-1]
    assert second["next"] is None


def test_the_next_page_keeps_https_behind_a_proxy(api):
    api.draft(), api.draft()
    page = answer(api.send("GET", "/invoices?limit=1", base_url="http://invoices.example.com"))
    assert page["next"].startswith("https://invoices.example.com/api/invoices?limit=1&after=")


@pytest.mark.parametrize(
    "query", ["status=late", "limit=0", "limit=201", "limit=x", "after=%00", "search=%00", "page=2"]
)
def test_a_bad_query_is_named(api, query):
    assert refused_field(api.get(f"/invoices?{query}")) == query.partition("=")[0]
