"""A mail server."""

import ipaddress
import smtplib
import ssl
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from email.message import EmailMessage
from urllib.parse import unquote, urlsplit

from app.gateways.errors import Rejected, Unavailable

Reply = tuple[int, bytes]

# In timeouts. Together they stay under the time for which a worker claims a mail.
_BEFORE_DATA = 3
_FOR_DATA = 3
_LOGIN_NEEDED = 530
_LOGIN_ADVICE = "Check the user name and password in INVOICEFORGE_SMTP_URL."


@dataclass(frozen=True)
class Mailer:
    url: str = field(repr=False)
    timeout: float

    @property
    def host(self) -> str:
        return urlsplit(self.url).hostname or ""

    @property
    def user(self) -> str:
        return unquote(urlsplit(self.url).username or "")

    @property
    def is_local(self) -> bool:
        try:
            return ipaddress.ip_address(self.host).is_loopback
        except ValueError:
            return self.host == "localhost"

    def check(self) -> bool:
        """Connects and logs in, and says whether the connection is encrypted."""
        with self._session() as server:
            return isinstance(server.sock, ssl.SSLSocket)

    def send(self, message: EmailMessage, sender: str, recipient: str, copy_to: str = "") -> str:
        """Returns once the server has accepted it for `recipient`: with "", or with why the copy was refused."""
        content, deadline = message.as_bytes(), time.monotonic() + _BEFORE_DATA * self.timeout
        with self._session() as server:
            needs_utf8 = not f"{sender}{recipient}{copy_to}".isascii() or not content.isascii()
            if needs_utf8 and not server.has_extn("smtputf8"):
                raise Rejected("The mail server cannot handle an address with letters outside ASCII before the @.")
            options = ["SMTPUTF8", "BODY=8BITMIME"] if needs_utf8 else []
            _expect(server.mail(sender, options), "the sender's address (INVOICEFORGE_MAIL_FROM)")
            _expect(server.rcpt(recipient), "the recipient")
            copy_refused = _add_copy(server, copy_to) if copy_to else ""
            if time.monotonic() > deadline:
                raise TimeoutError
            if server.sock:
                # To give up on a server that already has the whole message risks sending it twice.
                server.sock.settimeout(_FOR_DATA * self.timeout)
            try:
                _expect(server.data(content), "the message")
            except smtplib.SMTPDataError as error:
                _expect((error.smtp_code, b""), "the message")
                raise
            return copy_refused

    @contextmanager
    def _session(self) -> Iterator[smtplib.SMTP]:
        try:
            server = self._connect()
            try:
                self._introduce(server)
                yield server
                # The work is done, so a failed goodbye must not make it look undone.
                with suppress(OSError):
                    server.quit()
            finally:
                server.close()
        except OSError as error:
            raise Unavailable(_cause_of(error)) from error

    def _connect(self) -> smtplib.SMTP:
        parts = urlsplit(self.url)
        if parts.scheme == "smtps":
            context = ssl.create_default_context()
            return smtplib.SMTP_SSL(self.host, parts.port or 465, timeout=self.timeout, context=context)
        return smtplib.SMTP(self.host, parts.port or (587 if self.user else 25), timeout=self.timeout)

    def _introduce(self, server: smtplib.SMTP) -> None:
        server.ehlo_or_helo_if_needed()
        if server.has_extn("starttls") and not isinstance(server.sock, ssl.SSLSocket):
            server.starttls(context=ssl.create_default_context())
            server.ehlo()
        if not self.user:
            return
        if not isinstance(server.sock, ssl.SSLSocket) and not self.is_local:
            raise Unavailable("The mail server offers no encryption, so the password was not sent. Try smtps://.")
        try:
            server.login(self.user, unquote(urlsplit(self.url).password or ""))
        except UnicodeError:
            raise Unavailable(f"The login to the mail server must be in ASCII. {_LOGIN_ADVICE}") from None


def _add_copy(server: smtplib.SMTP, address: str) -> str:
    try:
        _expect(server.rcpt(address), "your copy")
    except (Rejected, Unavailable) as refusal:
        return str(refusal)
    return ""


def _expect(reply: Reply, what: str) -> None:
    code, words = reply[0], " ".join(reply[1].decode(errors="replace").split())
    said = "".join(filter(str.isprintable, f"{code} {words}"))[:200].strip()
    if code == _LOGIN_NEEDED:
        raise Unavailable(f"The mail server asks for a login. {_LOGIN_ADVICE}")
    if code >= 500:
        raise Rejected(f"The mail server refused {what}: {said}", str(code))
    if not 200 <= code < 300:
        raise Unavailable(f"The mail server put off {what}: {said}")


def _cause_of(error: OSError) -> str:
    # smtplib reports a timeout as a lost connection.
    if isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError):
        return "The mail server did not answer in time."
    match error:
        case smtplib.SMTPAuthenticationError():
            return f"The mail server refused the login. {_LOGIN_ADVICE}"
        case smtplib.SMTPNotSupportedError():
            return "The mail server takes no login. Remove the user name from INVOICEFORGE_SMTP_URL."
        case ssl.SSLCertVerificationError():
            return "The mail server's certificate could not be verified."
        case ssl.SSLError():
            return "No encrypted connection to the mail server could be made. Port 465 takes smtps://, 587 smtp://."
        case smtplib.SMTPException():
            return "The mail server broke off the connection."
    return "The mail server could not be reached."
