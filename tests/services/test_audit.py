import pytest

from app.domain.party import Party
from app.domain.plans import Plan
from app.services import access, accounts, business, clients, drafting, filing, issuing, payments
from tests.services.steps import loosely_matched, trail
from tests.support.builders import bill, draft

pytestmark = pytest.mark.both_databases


@pytest.fixture
def news(owner, clock):
    """The entries since the last call, each checked for who and when."""
    seen = len(trail(owner))

    def since():
        nonlocal seen
        entries = trail(owner)[seen:]
        seen += len(entries)
        assert all((entry.user_id, entry.at) == (owner.user_id, clock.now) for entry in entries)
        clock.advance(minutes=1)
        return [(entry.action, entry.subject_id) for entry in entries]

    return since


def test_every_change_to_an_invoice_is_recorded(owner, news):
    clients.create_client(owner, Party("Acme"))
    news()
    invoice = drafting.create_draft(owner, draft()).id
    assert news() == [("invoice.created", invoice)]
    for change, actions in [
        (lambda: drafting.update_draft(owner, invoice, draft(bill(deposit=5)), version=1), "invoice.edited"),
        (lambda: issuing.issue(owner, invoice), "invoice.issued payment.recorded"),
        (lambda: issuing.replace_link(owner, invoice), "invoice.link_replaced"),
        (lambda: payments.mark_paid(owner, invoice), "payment.recorded"),
        (lambda: payments.mark_paid(owner, invoice), ""),
        (
            lambda: payments.reverse_payment(owner, invoice, payments.list_payments(owner, invoice)[0].id),
            "payment.reversed",
        ),
        (lambda: filing.set_internal_notes(owner, invoice, "Call"), "invoice.noted"),
        (lambda: filing.set_archived(owner, invoice, archived=True), "invoice.archived"),
        (lambda: filing.set_archived(owner, invoice, archived=True), ""),
        (lambda: filing.set_archived(owner, invoice, archived=False), "invoice.restored"),
    ]:
        change()
        assert news() == [(action, invoice) for action in actions.split()]
    copy = drafting.duplicate(owner, invoice).id
    drafting.delete_draft(owner, copy)
    assert news() == [("invoice.created", copy), ("invoice.deleted", copy)]


def test_every_change_to_a_client_is_recorded_with_the_drafts_it_touches(owner, news):
    client = clients.create_client(owner, Party("Acme"))
    assert news() == [("client.created", client.id)]
    kept, rejected = (loosely_matched(owner, client, "Acne").id for _ in range(2))
    news()
    drafting.settle_client_match(owner, kept, correct=True)
    drafting.settle_client_match(owner, rejected, correct=False)
    assert news() == [("invoice.client_confirmed", kept), ("invoice.edited", rejected)]
    clients.update_client(owner, client.id, city="Leeds")
    assert news() == [("client.edited", client.id), ("invoice.edited", kept)]
    clients.delete_client(owner, client.id)
    assert news() == [("invoice.edited", kept), ("client.deleted", client.id)]
    saved = issuing.issue(owner, rejected).client_id
    assert news() == [("client.created", saved), ("invoice.issued", rejected)]


def test_every_change_to_the_account_is_recorded(owner, news):
    business.update_business(owner, name="Studio", first_number=7)
    assert trail(owner)[-1].details == {"fields": "name, first_number"}
    accounts.set_plan(owner, Plan.TEAM)
    access.create_api_token(owner)
    assert news() == [
        (action, owner.account_id) for action in ("account.edited", "account.plan_set", "api_token.created")
    ]
