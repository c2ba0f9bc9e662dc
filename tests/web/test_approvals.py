from decimal import Decimal
from fractions import Fraction

import pytest

from app.domain.roles import Role
from app.services import business, payments, voiding
from app.services.approvals import policy, requests
from app.services.approvals.policy import NeedsApproval
from app.services.credits import crediting, notes
from app.services.errors import Conflict, NotAllowed, NotFound
from app.services.records import get_invoice
from tests.services.steps import at_once
from tests.support.builders import new_member
from tests.support.pages import Visitor


@pytest.fixture
def finance(owner):
    member = new_member(owner, Role.FINANCE)
    policy.set_required(owner, required=True)
    return member


def test_it_is_on_by_itself_for_a_vietnamese_account_with_a_second_member(owner, outsider):
    business.update_business(owner, country="VN")
    assert not policy.is_required(owner)
    for account in (owner, outsider):
        new_member(account, Role.FINANCE)
    assert (policy.is_required(owner), policy.is_required(outsider)) == (True, False)
    policy.set_required(owner, required=False)
    assert not policy.is_required(owner)


def test_a_void_waits_for_a_second_person(app, user, owner, finance, issued):
    path = f"/dashboard/invoices/{issued.id}"
    page = user.open(path).press("Void for good", {"reason": "Wrong client"})
    assert "wants to void INV-0001, for $100.00" in page.text
    assert get_invoice(owner, issued.id).status == "sent"
    assert "Approve" not in [button.text for button in page.all("button")]

    assert "Waiting for your approval" not in user.open("/dashboard").text
    second = Visitor(app).log_in(finance)
    assert "Waiting for your approval" in second.open("/dashboard").text

    page = second.open(path).press("Approve")
    assert f"Request of {owner.email} approved" in page.text
    assert get_invoice(owner, issued.id).void_reason == "Wrong client"


@pytest.mark.both_databases
def test_nothing_gets_round_it_and_two_approvals_credit_once(owner, outsider, finance, issued):
    for alone in (voiding.void, voiding.void_and_redraft, lambda *on: crediting.credit_amount(*on[:2], None, on[2])):
        with pytest.raises(NeedsApproval):
            alone(owner, issued.id, "Mistake")
    wanted = crediting.Wanted("goodwill", lines={0: Fraction(1, 4)})
    asked = requests.request_credit(finance, issued.id, wanted)
    assert requests.request_credit(finance, issued.id, wanted) == asked
    for actor, refusal in ((finance, NotAllowed), (new_member(owner, Role.MEMBER), NotAllowed), (outsider, NotFound)):
        with pytest.raises(refusal):
            requests.approve(actor, asked.id)

    at_once([lambda: requests.approve(owner, asked.id)] * 2)
    assert [note.document.totals.total for note in notes.notes_on(owner, issued.id)] == [2500]
    assert requests.list_waiting(owner) == []


def test_a_request_does_not_outlive_the_figures_that_it_was_made_on(owner, finance, issued):
    asked = requests.request_void(finance, issued.id, "Duplicate")
    payments.record_payment(owner, issued.id, Decimal(10))
    with pytest.raises(Conflict, match="has changed"):
        requests.approve(owner, asked.id)
    requests.decline(finance, asked.id)
    with pytest.raises(Conflict, match="already been declined"):
        requests.approve(owner, asked.id)
