import pytest

from tests.api.calls import Caller


@pytest.fixture
def api(app, owner):
    return Caller(app, owner)
