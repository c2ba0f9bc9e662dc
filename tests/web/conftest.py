import pytest

from app.services import drafting, issuing
from tests.support.builders import draft
from tests.support.pages import Visitor


@pytest.fixture
def stranger(app):
    return Visitor(app)


@pytest.fixture
def user(app, owner):
    return Visitor(app).log_in(owner)


@pytest.fixture
def stored(owner):
    """A draft of $100 for Acme."""
    return drafting.create_draft(owner, draft())


@pytest.fixture
def issued(owner, stored):
    return issuing.issue(owner, stored.id)
