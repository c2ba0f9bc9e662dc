"""`runtime` is SQLite. A test marked `both_databases` runs again on PostgreSQL."""

import os
import shutil

import pytest
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings

from app import wiring
from app.settings import Settings
from tests.support.builders import Clock, new_owner
from tests.support.machine import scratch_postgres
from tests.support.pages import sharing_templates
from tests.support.shortcuts import examples, take_shortcuts

pytest_plugins = ["tests.support.webhooks", "tests.support.stripe.fixtures"]

hypothesis_settings.register_profile(
    "seeded",
    max_examples=examples(100),
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
hypothesis_settings.load_profile("seeded")

# A developer's own keys and database must never reach a test.
for name in [name for name in os.environ if name.startswith(("INVOICEFORGE_", "OPENAI_", "STRIPE_", "GOOGLE_"))]:
    del os.environ[name]
os.environ["INVOICEFORGE_ECB_URL"] = "off"
Settings.model_config["env_file"] = None
take_shortcuts()


def pytest_configure(config):
    config.addinivalue_line("markers", "both_databases: run on SQLite and on PostgreSQL")
    config.addinivalue_line("markers", "exhaustive: a longer run of a check that the usual tests sample")


def pytest_generate_tests(metafunc):
    if metafunc.definition.get_closest_marker("both_databases") and "database_url" in metafunc.fixturenames:
        metafunc.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)


@pytest.fixture(scope="session")
def postgres_url():
    """One database for the run. Each test makes its own accounts, so they do not meet."""
    with scratch_postgres() as url:
        yield url


@pytest.fixture(scope="session")
def empty_sqlite(tmp_path_factory):
    folder = tmp_path_factory.mktemp("empty")
    wiring.start(Settings(data_dir=folder)).database.close()
    return folder / "invoiceforge.db"


@pytest.fixture
def database_url(request, tmp_path):
    if getattr(request, "param", "sqlite") == "postgresql":
        return request.getfixturevalue("postgres_url")
    return f"sqlite:///{shutil.copy(request.getfixturevalue('empty_sqlite'), tmp_path)}"


@pytest.fixture
def overrides():
    """Settings for this test. Override the fixture, or parametrize it."""
    return {}


@pytest.fixture
def settings(tmp_path, database_url, overrides):
    usual = {"data_dir": tmp_path, "database_url": database_url, "base_url": "https://invoices.example.com"}
    return Settings(**usual | overrides)


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
def runtime(settings, clock):
    running = wiring.start(settings, clock)
    yield running
    running.database.close()


@pytest.fixture
def owner(runtime):
    return new_owner(runtime)


@pytest.fixture
def outsider(runtime):
    return new_owner(runtime)


@pytest.fixture
def app(runtime):
    from app.server import create_app

    return sharing_templates(create_app(runtime))
