from io import BytesIO

from tests.api.calls import Caller, answer, part, problem, refused_field
from tests.support.statements import invoice, statement


def upload(api, content, **options):
    return api.post("/bank-imports", data={"file": (BytesIO(content), "march.csv")}, **options)


def test_a_statement_is_imported_once_and_its_queue_settled(app, api, owner, outsider):
    invoice(owner), invoice(owner, "60")
    content = statement("100.00,Acme,INV-0001", "70.00,Jo,", "lots,X,Y")
    response = upload(api, content, key="march")
    first = answer(response, 201)
    expected = {"imported": 2, "duplicates": 0, "matched": 1, "queued": 1}
    assert (part(first, expected), len(first["unreadable"])) == (expected, 1)
    assert answer(api.get(response.location.removeprefix("/api"))) == first
    assert answer(upload(api, content, key="march"), 201) == first
    assert refused_field(upload(api, statement("1.00,A,B"), key="march")) == "Idempotency-Key"
    assert answer(upload(api, content), 201)["duplicates"] == 2
    assert len(answer(api.get("/bank-imports"))["items"]) == 2

    [transfer] = answer(api.get("/bank-transfers"))["items"]
    path, body = f"/bank-transfers/{transfer['id']}", {"parts": [{"invoice": "INV-0002"}], "overpay": True}
    problem(Caller(app, outsider).post(f"{path}/confirm", body), 404)
    assert answer(api.post(f"{path}/confirm", body))["parts"][0]["amount"] == "70.00"
    problem(api.post(f"{path}/ignore"), 409)
    assert [answer(api.post(f"{path}/{step}"))["state"] for step in ("undo", "ignore")] == ["queued", "ignored"]


def test_what_is_no_statement_is_refused(api):
    assert refused_field(api.post("/bank-imports", {})) == "file"
    for content in (b"", b"%PDF-1.7\n\0\1", b"a,b\n1,2"):
        assert problem(upload(api, content), 422)["detail"]
    assert answer(api.get("/bank-imports"))["items"] == []
