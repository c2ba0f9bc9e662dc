import pytest

from app.services import drafting, payments, voiding
from app.services.reports.outlook import outlook
from app.services.voiding import Destination
from tests.services.steps import issued


@pytest.mark.both_databases
def test_money_that_waits_for_a_redraft_is_not_called_overpaid(owner):
    paid = payments.mark_paid(owner, issued(owner).id)
    redraft = voiding.void_and_redraft(owner, paid.id, "Wrong address", payments=Destination.REDRAFT)
    assert outlook(owner).attention.overpaid.invoices == 0
    drafting.delete_draft(owner, redraft.id)
    assert outlook(owner).attention.overpaid == (1, paid.id)
