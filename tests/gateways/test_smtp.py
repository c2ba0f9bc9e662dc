import ssl
from contextlib import closing
from datetime import UTC, datetime, timedelta
from email.message import EmailMessage
from ipaddress import ip_address

import pytest
from aiosmtpd.smtp import AuthResult
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from app.gateways.errors import Rejected, Unavailable
from app.gateways.smtp import Mailer
from tests.support.smtp import Mailbox
from tests.support.smtp import mailbox as mailbox

# aiosmtpd warns about its own use of an attribute, and about a login without STARTTLS.
pytestmark = pytest.mark.filterwarnings("ignore:Session.login_data", "ignore:Requiring AUTH")
LOGIN = "ann%40north.example:p%40ss%2Fword"


@pytest.fixture
def certificate(tmp_path):
    key, name, now = (
        ec.generate_private_key(ec.SECP256R1()),
        x509.Name.from_rfc4514_string("CN=test"),
        datetime.now(UTC),
    )
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - timedelta(1), now + timedelta(1))
    builder = builder.add_extension(x509.SubjectAlternativeName([x509.IPAddress(ip_address("127.0.0.1"))]), False)
    pem, path = serialization.Encoding.PEM, tmp_path / "server.pem"
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    path.write_bytes(private + builder.sign(key, hashes.SHA256()).public_bytes(pem))
    return path


def knows_ann(server, session, envelope, mechanism, given):
    return AuthResult(success=tuple(given) == (b"ann@north.example", b"p@ss/word"), handled=False)


def send(url, to="ap@acme.example"):
    message = EmailMessage()
    message.set_content("Hello")
    return Mailer(url, 5).send(message, "mail@north.example", to)


@pytest.mark.parametrize("scheme", ["smtp", "smtps"])
def test_tls_is_used_and_verified_before_the_login(scheme, certificate, monkeypatch):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate)
    options = {"tls": context, "auth_require_tls": False} if scheme == "smtps" else {"tls_context": context}
    with closing(Mailbox(authenticator=knows_ann, auth_required=True, **options)) as server:
        place = f"127.0.0.1:{server.port}"
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate.with_name("none.pem")))
        with pytest.raises(Unavailable, match="certificate"):
            send(f"{scheme}://{LOGIN}@{place}")
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        for login, cause in (("ann:wrong@", "refused the login"), ("", "asks for a login"), ("ann:%C3%BC@", "ASCII")):
            with pytest.raises(Unavailable, match=cause):
                send(f"{scheme}://{login}{place}")
        send(f"{scheme}://{LOGIN}@{place}")
        assert len(server.messages) == 1


def test_a_password_goes_in_clear_only_to_this_machine(monkeypatch):
    hosts = ("127.0.0.1", "[::1]", "localhost", "localhost.example.com", "192.0.2.1")
    assert [Mailer(f"smtp://{host}", 1).is_local for host in hosts] == [True, True, True, False, False]
    with closing(Mailbox(authenticator=knows_ann, auth_require_tls=False)) as server:
        url = f"smtp://{LOGIN}@127.0.0.1:{server.port}"
        assert Mailer(url, 5).check() is False
        monkeypatch.setattr(Mailer, "is_local", False)
        with pytest.raises(Unavailable, match="password was not sent"):
            send(url)


def test_what_cannot_work_is_told_from_what_may_work_later(mailbox):
    url = mailbox.settings["smtp_url"]
    with pytest.raises(Rejected, match="outside ASCII"):
        send(url, "zoë@acme.example")
    for at in ("MAIL", "RCPT", "DATA"):
        for reply, error in (("450 Later", Unavailable), ("554 Never", Rejected)):
            mailbox.refuse(reply, at)
            with pytest.raises(error, match=reply):
                send(url)
    assert mailbox.messages == []
