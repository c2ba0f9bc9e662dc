import pytest

from tests.support.smtp import mailbox as mailbox
from tests.support.smtp import verify


@pytest.fixture
def overrides(mailbox):
    return mailbox.settings


@pytest.fixture
def owner(owner):
    return verify(owner)
