from functools import partial

import pytest

from tests.api.calls import Caller, answer, part, problem, refused_field
from tests.services.steps import at_once


@pytest.mark.both_databases
def test_a_payment_sent_three_times_is_booked_once_then_read_and_reversed(api):
    path = f"/invoices/{api.issued()['id']}/payments"
    given = {"amount": "40.50", "paid_on": "2026-03-01", "method": "cheque", "note": "No. 17"}
    responses = at_once([partial(api.post, path, given, key="k")] * 3)
    invoice = answer(responses[0], 201)
    payment = invoice["payment"]
    assert (invoice["status"], invoice["balance"], part(payment, given)) == ("partial", "59.50", given)
    assert {each.location for each in responses} == {f"/api{path}/{payment['id']}"}
    assert answer(api.get(f"{path}/{payment['id']}")) == payment
    assert answer(api.get(path)) == {"items": [payment], "next": None}
    undone = answer(api.post(f"{path}/{payment['id']}/reverse"))
    assert (undone["balance"], undone["payment"]["reversed"]) == ("100.00", True)


def test_an_excess_is_accepted_with_a_warning_and_the_answer_posts_back(api):
    invoice = answer(api.post(f"/invoices/{api.issued()['id']}/payments", {"amount": 120, "receipt": True}), 201)
    assert [invoice[key] for key in ("total", "paid", "overpaid", "balance")] == ["100.00", "120.00", "20.00", "0.00"]
    assert invoice["warnings"][-2] == "This invoice is overpaid by 20.00 USD."
    assert invoice["warnings"][-1].startswith("No receipt was sent.")
    copy = answer(api.post("/invoices", invoice), 201)
    assert (copy["overpaid"], copy["balance"]) == ("0.00", "100.00")
    assert refused_field(api.post(f"/invoices/{copy['id']}", {"overpaid": "5"})) == "overpaid"


def test_wrong_payments_and_outsiders_are_refused(app, api, outsider):
    path = f"/invoices/{api.issued(currency='JPY')['id']}"
    for wrong in ({"amount": "1.5"}, {"amount": None}, {"method": "stripe"}, {"method": "gold"}, {"receipt": "yes"}):
        assert [refused_field(api.post(f"{path}/payments", {"amount": "1"} | wrong))] == list(wrong)
    problem(api.post(f"/invoices/{api.draft()['id']}/payments", {"amount": "1"}), 409)
    payment = answer(api.post(f"{path}/payments", {"amount": "1"}), 201)["payment"]["id"]
    other = Caller(app, outsider)
    for response in (
        other.get(f"{path}/payments"),
        other.get(f"{path}/payments/{payment}"),
        other.post(f"{path}/payments", {"amount": "1"}),
        other.post(f"{path}/payments/{payment}/reverse"),
        other.post(f"{path}/void", {"reason": "Mine"}),
    ):
        problem(response, 404)
    assert answer(api.get(path))["balance"] == "99"


def test_voiding_needs_a_reason_and_ends_payments(api):
    path = f"/invoices/{api.issued()['id']}"
    assert [refused_field(api.post(f"{path}/void", body)) for body in ({}, {"reason": " "})] == ["reason"] * 2
    expected = {"status": "void", "number": "INV-0001", "balance": "0.00", "void_reason": "Sent twice"}
    assert part(answer(api.post(f"{path}/void", {"reason": "Sent twice"})), expected) == expected
    problem(api.post(f"{path}/payments", {"amount": "1"}), 409)
