import socket

import pytest


def levels(result):
    return {tuple(line.split()[:2]) for line in result.output.splitlines() if not line.startswith(" ")}


@pytest.fixture
def closed_port():
    with socket.socket() as bound:
        bound.bind(("127.0.0.1", 0))
        yield bound.getsockname()[1]


def test_a_laptop_with_no_keys_is_healthy_and_told_what_is_off(run):
    result = run("doctor")
    assert result.exit_code == 0
    assert {("ok", "Database"), ("off", "Model"), ("off", "Mail"), ("off", "Stripe")} <= levels(result)
    for setting in ("OPENAI_API_KEY", "INVOICEFORGE_SMTP_URL", "STRIPE_SECRET_KEY", "INVOICEFORGE_BASE_URL"):
        assert setting in result.output


def test_each_service_that_is_down_is_a_fault_and_no_key_is_printed(run, closed_port):
    place = f"127.0.0.1:{closed_port}"
    environment = {
        "OPENAI_BASE_URL": f"http://{place}/v1",
        "INVOICEFORGE_SMTP_URL": f"smtp://me:hunter2@{place}",
        "INVOICEFORGE_REDIS_URL": f"redis://:hunter2@{place}",
        "STRIPE_SECRET_KEY": "sk_test_hunter2",
        "INVOICEFORGE_STRIPE_API_BASE": f"http://{place}",
        "GOOGLE_CLIENT_ID": "only-one-of-two",
    }
    result = run("doctor", env=environment)
    assert result.exit_code == 1
    assert {("fault", area) for area in ("Model", "Mail", "Stripe", "Redis", "Google")} <= levels(result)
    assert "hunter2" not in result.output


def test_a_bad_setting_or_database_is_named(run, closed_port):
    for variable, value, area in (
        ("INVOICEFORGE_SMTP_URL", "mail.example.com", "Settings"),
        ("INVOICEFORGE_API_RATE", "lots", "Settings"),
        ("INVOICEFORGE_DATABASE_URL", f"postgresql://me@127.0.0.1:{closed_port}/books", "Database"),
    ):
        result = run("doctor", env={variable: value})
        assert (result.exit_code, levels(result)) == (1, {("fault", area)})
        assert variable in result.output
