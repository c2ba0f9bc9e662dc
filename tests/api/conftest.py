import pytest

from app.discovery import modules_of
from tests.api.calls import Caller


@pytest.fixture
def api(app, owner):
    return Caller(app, owner)


# Tests are parametrized by the routes, which are declared when their modules are imported.
modules_of("app.api")
