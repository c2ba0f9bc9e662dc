"""What `invoiceforge doctor` says about mail. It connects and logs in, and sends nothing."""

from collections.abc import Iterator
from datetime import timedelta

from app.gateways.errors import Unavailable
from app.gateways.smtp import Mailer
from app.services.context import Runtime
from app.services.findings import Finding, Level
from app.services.mail.addresses import sender_address
from app.services.mail.posting import State
from app.store import mails

_AREA = "Mail"
_EXAMPLE = "smtp://user:password@mail.example.com:587"


def mail_findings(runtime: Runtime) -> list[Finding]:
    if runtime.mailer is None:
        message = "No mail server is set. Invoices are offered as .eml files, and no receipts or reset links are sent."
        return [Finding(_AREA, Level.OFF, message, f"Set INVOICEFORGE_SMTP_URL, such as {_EXAMPLE}.")]
    return [_connection(runtime.mailer), _sender(runtime, runtime.mailer), *_backlog(runtime)]


def _connection(mailer: Mailer) -> Finding:
    try:
        encrypted = mailer.check()
    except Unavailable as trouble:
        fix = f"INVOICEFORGE_SMTP_URL looks like {_EXAMPLE}, with any @ : / # or % in the login percent-encoded."
        return Finding(_AREA, Level.FAULT, str(trouble), fix)
    if not encrypted and not mailer.is_local:
        fix = "Use smtps://, or a port with STARTTLS."
        return Finding(_AREA, Level.WARNING, f"Mail travels to {mailer.host} unencrypted.", fix)
    return Finding(_AREA, Level.OK, f"Connected to {mailer.host}{' and logged in' if mailer.user else ''}.")


def _sender(runtime: Runtime, mailer: Mailer) -> Finding:
    fix = "Set INVOICEFORGE_MAIL_FROM to an address that the server may send for."
    try:
        address = sender_address(runtime.settings, mailer)
    except Unavailable as trouble:
        return Finding(_AREA, Level.FAULT, str(trouble), fix)
    if runtime.settings.mail_from or address == mailer.user:
        return Finding(_AREA, Level.OK, f"Mail comes from {address}.")
    return Finding(_AREA, Level.WARNING, f"Mail comes from {address}, which is a guess.", fix)


def _backlog(runtime: Runtime) -> Iterator[Finding]:
    since = runtime.clock() - timedelta(days=7)
    with runtime.database.read() as session:
        retrying, failed = (mails.count_in_state(session, state, since) for state in (State.RETRYING, State.FAILED))
    if retrying or failed:
        message = f"Of the last week's mail, {retrying:,} being retried and {failed:,} failed."
        yield Finding(_AREA, Level.WARNING, message, "Each invoice's page gives the cause, and can send it again.")
