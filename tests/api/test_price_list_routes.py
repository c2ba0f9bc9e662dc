from tests.api.calls import Caller, answer, problem, refused_field


def test_an_item_prices_a_text_whose_invoice_becomes_a_template(app, api, outsider):
    assert refused_field(api.post("/items", {"name": "Logo package"})) == "rate"
    item = answer(api.post("/items", {"name": "Logo package", "rate": "400"}), 201)
    assert answer(api.post(f"/items/{item['id']}", {"rate": "450"})) == item | {"rate": "450.00"}
    assert [each["id"] for each in answer(api.get("/items?search=logo"))["items"]] == [item["id"]]
    invoice = answer(api.post("/invoices", {"text": "2 logo packages for Acme"}), 201)
    template = answer(api.post(f"/invoices/{invoice['id']}/template", {"name": "Logos"}), 201)
    assert answer(api.get("/templates"))["items"] == [template]
    assert template["total"] == "900.00"
    copy = answer(api.post(f"/templates/{template['id']}/use", {"client_name": "Globex"}), 201)
    assert copy["total"] == invoice["total"]
    for path in (f"/items/{item['id']}", f"/templates/{template['id']}"):
        problem(Caller(app, outsider).get(path), 404)
