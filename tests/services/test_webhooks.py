import json
import ssl
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from standardwebhooks import Webhook

from app.domain.errors import InvalidInput
from app.gateways import webhooks as gateway
from app.jobs.webhooks import HANDLERS
from app.services import bulk_ledger, client_credit, drafting, issuing, outbox, payments, sharing, voiding
from app.services.ledger import Method
from app.services.webhooks import delivering, endpoints, log, overdue
from app.services.webhooks.events import Event
from tests.support.builders import bill, draft
from tests.support.webhooks import PUBLIC, receiving

private_allowed = pytest.mark.parametrize("overrides", [{"webhooks_to_private": True}])


@pytest.fixture
def net(request):
    return request.getfixturevalue("network")


@pytest.fixture
def receiver(net):
    with receiving(net) as server:
        yield server


def listen(actor, *events, url="https://hooks.test/in"):
    return endpoints.add_endpoint(actor, endpoints.check_address(actor, url), events or list(Event)).id


def issued(actor, **terms):
    made = drafting.create_draft(actor, draft(**terms), internal_notes="Slow payer")
    return issuing.issue(actor, made.id)


def logged(actor, hook):
    return log.list_deliveries(actor, hook).items[::-1]


def heard(actor, hook):
    return [
        (each.event.removeprefix("invoice."), json.loads(each.payload)["data"]["id"]) for each in logged(actor, hook)
    ]


def work(runtime):
    while outbox.work_off(runtime, HANDLERS):
        pass


@pytest.mark.both_databases
def test_each_event_is_announced_once_by_whatever_path(owner, outsider, runtime):
    hook, others = listen(owner), listen(outsider)
    by_hand, by_credit, by_bank, void = (issued(owner) for _ in range(4))
    for _ in range(2):
        sharing.open_link(runtime, by_hand.public_url.split("/")[-2])
        voiding.void(owner, void.id, "Twice")
    for amount in (40, 70, 90):
        payments.record_payment(owner, by_hand.id, Decimal(amount))
    client_credit.apply_credit(owner, by_credit.id)
    for amount in (3000, 7000, 100):
        with owner.writing() as books:
            bulk_ledger.book_all(books, [bulk_ledger.Receipt(by_bank.id, amount, books.today)], Method.BANK_TRANSFER)
    in_full, in_part = (issued(owner, charged=bill(deposit=amount)) for amount in (10000, 9999))
    assert heard(owner, hook)[4:] == [
        ("viewed", by_hand.id),
        ("voided", void.id),
        *(("paid", each.id) for each in (by_hand, by_credit, by_bank)),
        ("issued", in_full.id),
        ("paid", in_full.id),
        ("issued", in_part.id),
    ]
    balances = [json.loads(each.payload)["data"]["balance"] for each in logged(owner, hook)]
    assert (balances[0], balances[-3:]) == ("100.00", ["0.00", "0.00", "0.01"])
    assert not any("Slow payer" in each.payload for each in logged(owner, hook))
    assert heard(outsider, others) == []


@pytest.mark.both_databases
def test_overdue_is_announced_once_and_not_for_the_backlog(owner, runtime, clock):
    issued(owner, invoice_date=date(2025, 1, 1))
    coming = issued(owner)
    hook = listen(owner, Event.OVERDUE)
    clock.advance(minutes=1)
    backdated = issued(owner, invoice_date=date(2025, 1, 1))
    clock.advance(days=(coming.invoice.due_date - clock.now.date()).days)
    overdue.announce_everywhere(runtime)
    assert heard(owner, hook) == [("overdue", backdated.id)]
    clock.advance(days=1)
    overdue.announce_everywhere(runtime)
    assert heard(owner, hook) == [("overdue", backdated.id), ("overdue", coming.id)]
    clock.advance(days=31)
    log.prune(runtime)
    overdue.announce_everywhere(runtime)
    assert heard(owner, hook) == []


def test_the_guard_runs_when_saving_and_again_at_each_attempt(owner, runtime, clock, net):
    hook = listen(owner)
    log.send_test(owner, hook)
    work(runtime)
    net.addresses = ["10.0.0.5"]
    clock.advance(minutes=1)
    work(runtime)
    assert net.dialled == [(PUBLIC, 443)]
    assert [(each.state, each.attempts) for each in logged(owner, hook)] == [("failed", 2)]
    with pytest.raises(InvalidInput, match="not on the public internet"):
        listen(owner, url="https://other.test")


@private_allowed
def test_retries_are_bounded_and_signed_afresh_and_a_resend_verifies(owner, runtime, clock, receiver):
    clock.now = datetime.now(UTC) - sum(delivering.WAITS, timedelta())
    hook, receiver.status = listen(owner, url=receiver.url), 307
    record = issued(owner)
    for wait in (timedelta(), *delivering.WAITS):
        clock.now += wait
        work(runtime)
    receiver.status = 204
    log.resend(owner, hook, logged(owner, hook)[0].id)
    work(runtime)
    assert [(each.state, each.attempts) for each in logged(owner, hook)] == [("failed", 9), ("delivered", 1)]
    assert len(receiver.received) == 10
    assert len({(headers["webhook-id"], body) for headers, body in receiver.received}) == 1
    headers, body = receiver.received[-1]
    assert Webhook(endpoints.signing_secret(owner, hook)).verify(body, headers)["data"]["id"] == record.id


@private_allowed
def test_a_dripping_server_is_cut_off_and_its_other_events_wait(owner, runtime, receiver, monkeypatch):
    monkeypatch.setattr(gateway, "DEADLINE_SECONDS", 0.1)
    monkeypatch.setattr(delivering, "_SLOW_SECONDS", 0.05)
    hook, receiver.drips = listen(owner, url=receiver.url), True
    issued(owner)
    log.send_test(owner, hook)
    work(runtime)
    assert [each.result for each in logged(owner, hook)] == ["The server did not answer in time.", ""]


@private_allowed
def test_the_certificate_must_be_for_the_name(owner, runtime, net, tmp_path, monkeypatch):
    key, name, now = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=t"), datetime.now(UTC)
    unsigned = x509.CertificateBuilder(name, name, key.public_key(), 1, now - timedelta(1), now + timedelta(1))
    unsigned = unsigned.add_extension(x509.SubjectAlternativeName([x509.DNSName("hooks.test")]), critical=False)
    pem, path = serialization.Encoding.PEM, tmp_path / "server.pem"
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    path.write_bytes(unsigned.sign(key, hashes.SHA256()).public_bytes(pem) + private)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(path)
    monkeypatch.setattr(gateway, "_tls", lambda: ssl.create_default_context(cafile=path))
    with receiving(net, tls) as server:
        hooks = [listen(owner, url=url) for url in (server.url, server.url.replace("hooks", "other"))]
        issued(owner)
        work(runtime)
    results = [logged(owner, hook)[0].result for hook in hooks]
    assert results == ["HTTP 204", "The server's certificate is not valid for that name."]
