from tests.api.calls import Caller, answer, part, problem, refused_field


def test_crediting_by_amount_by_line_and_in_full(api, app, outsider):
    invoice = api.issued(tax_rate="20%")
    path = f"/invoices/{invoice['id']}/credit-notes"
    first = answer(api.post(path, {"amount": "12", "reason": "Late delivery"}, key="once"), 201)
    expected = {"number": "CN-0001", "total": "12.00", "tax": "2.00", "reason": "other", "note": "Late delivery"}
    assert part(first, expected) == expected
    assert answer(api.post(path, {"amount": "12", "reason": "Late delivery"}, key="once"), 201) == first
    for body, field in (
        ({"amount": "108.01"}, "amount"),
        ({"amount": "0"}, "amount"),
        ({"amount": "0.001"}, "amount"),
        ({"amount": "1", "lines": [{"index": 0}]}, "amount"),
        ({"lines": []}, "lines"),
        ({"lines": [{"index": 0}, {"index": 0}]}, "lines"),
    ):
        assert refused_field(api.post(path, {"reason": "refund"} | body)) == field
    half_hour = {"reason": "billing_error", "lines": [{"index": 0, "quantity": "0:30"}]}
    assert answer(api.post(path, half_hour), 201)["total"] == "30.00"
    assert answer(api.post(path, {"reason": "refund"}), 201)["total"] == "78.00"
    problem(api.post(path, {"reason": "refund"}), 409)

    read = answer(api.get(f"/invoices/{invoice['id']}"))
    expected = {"status": "credited", "credited": "120.00", "written_off": "0.00", "balance": "0.00"}
    assert part(read, expected) == expected
    assert answer(api.get(path))["items"][0] == answer(api.get(f"{path}/{first['id']}")) == first
    page = answer(api.get("/credit-notes?limit=2"))
    assert [each["number"] for each in page["items"]] == ["CN-0003", "CN-0002"]
    assert answer(api.get(page["next"].partition("/api")[2]))["items"] == [first]
    assert api.get(f"{path}/{first['id']}/pdf").data.startswith(b"%PDF")
    assert "No mail server" in api.post(f"{path}/{first['id']}/send").text
    for suffix in ("", f"/{first['id']}", f"/{first['id']}/pdf"):
        problem(Caller(app, outsider).get(path + suffix), 404)
