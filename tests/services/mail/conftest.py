import pytest

from app.domain.party import Party
from app.services.business import update_business
from tests.services.steps import issued
from tests.support.builders import draft, new_owner
from tests.support.smtp import mailbox as mailbox


@pytest.fixture
def overrides(request, mailbox):
    return mailbox.settings | getattr(request, "param", {})


@pytest.fixture
def outsider(runtime):
    return new_owner(runtime, verified=False)


@pytest.fixture
def invoice(owner):
    """INV-0001, of $100, from Studio North to ap@acme.example."""
    update_business(owner, name="Studio North", email="hello@north.example")
    return issued(owner, draft(client=Party("Acme", "ap@acme.example"), payment_instructions="Bank transfer"))
