from tests.api.calls import Caller, answer, problem, refused_field


def test_every_correction_through_the_api_and_none_for_an_outsider(app, api, outsider):
    first = api.issued()
    old, later, credit = (
        f"/invoices/{first['id']}",
        f"/invoices/{api.issued()['id']}",
        f"/clients/{first['client_id']}/credit",
    )
    why = {"reason": "Wrong"}
    api.post(f"{old}/payments", {"amount": "40"})
    problem(api.post(f"{old}/void", why), 409)
    assert refused_field(api.post(f"{old}/void", why | {"payments": "keep"})) == "payments"
    assert answer(api.post(f"{old}/void", why | {"payments": "credit"}))["overpaid"] == "40.00"
    assert answer(api.get(credit))["credit"] == [{"currency": "USD", "amount": "40.00"}]
    assert refused_field(api.post(f"{later}/apply-credit", {"amount": "41"})) == "amount"
    assert answer(api.post(f"{later}/apply-credit", {"amount": "30"}))["balance"] == "70.00"
    assert answer(api.post(f"{old}/refund-credit"))["overpaid"] == "0.00"
    assert answer(api.post(f"{later}/write-off", why))["status"] == "written_off"
    assert answer(api.post(f"{later}/write-off/reverse"))["balance"] == "70.00"
    assert answer(api.post(f"{later}/redraft", why | {"payments": "redraft"}))["balance"] == "70.00"
    assert answer(api.get(f"{old}/timeline"))["items"][-2]["text"] == "$30.00 of credit moved to INV-0002"

    other = Caller(app, outsider)
    for action in ("void", "redraft", "write-off"):
        problem(other.post(f"{old}/{action}", why), 404)
    for action in ("write-off/reverse", "apply-credit", "refund-credit"):
        problem(other.post(f"{old}/{action}"), 404)
    for path in (credit, f"{old}/timeline"):
        problem(other.get(path), 404)
