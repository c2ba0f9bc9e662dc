"""A real mail server on loopback. Import `mailbox`, and give `mailbox.settings` as the test's `overrides`.

`app.jobs.worker.work_off(runtime)` then sends what waits.
"""

import asyncio
import atexit
import email
import email.policy
import socket
import threading
from functools import cache

import pytest
from aiosmtpd.smtp import SMTP

from app.store.tables import UserRow


class Mailbox:
    """Each of `messages` is an `EmailMessage`, with its envelope as `.sender` and `.recipients`."""

    def __init__(self, tls=None, **options):
        """`tls` is a context for smtps://. The options are aiosmtpd's."""
        self.reset()
        self._loop = asyncio.new_event_loop()
        options = {"hostname": "mail.test", "loop": self._loop} | options
        listener = socket.create_server(("127.0.0.1", 0))
        self.port = listener.getsockname()[1]
        serving = self._loop.create_server(lambda: _Session(self, **options), sock=listener, ssl=tls)
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        # On its own thread, as Playwright may be running a loop on this one.
        self._server = asyncio.run_coroutine_threadsafe(serving, self._loop).result()

    @property
    def settings(self):
        return {"smtp_url": f"smtp://127.0.0.1:{self.port}", "mail_from": "mail@invoices.example.com"}

    def reset(self):
        self.messages, self.offered = [], []
        self.come_back()

    def go_down(self):
        """Hangs up on every connection."""
        self.is_down = True

    def be_slow(self, at="MAIL"):
        """Never answers that command."""
        self._stalls_at = at

    def refuse(self, reply="550 No such user", at="RCPT", only=None):
        """A 4xx reply is temporary, and a 5xx final. `only` names the one address to refuse."""
        self._refusal = (at, only, reply)

    def come_back(self):
        self.is_down, self._stalls_at, self._refusal = False, None, (None, None, None)

    def to(self, address):
        return [message for message in self.messages if address in message.recipients]

    def close(self):
        asyncio.run_coroutine_threadsafe(self._hang_up(), self._loop).result()
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()

    async def handle_MAIL(self, server, session, envelope, address, options):  # noqa: N802
        if not (refusal := await self._trouble("MAIL", address)):
            envelope.mail_from = address
        return refusal or "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        if not (refusal := await self._trouble("RCPT", address)):
            envelope.rcpt_tos.append(address)
        return refusal or "250 OK"

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        message = email.message_from_bytes(envelope.content.replace(b"\r\n", b"\n"), policy=email.policy.default)
        message.sender, message.recipients = envelope.mail_from, envelope.rcpt_tos
        self.offered.append(message)
        if not (refusal := await self._trouble("DATA")):
            self.messages.append(message)
        return refusal or "250 OK"

    async def _trouble(self, command, address=None):
        if command == self._stalls_at:
            await asyncio.Event().wait()
        at, only, reply = self._refusal
        return reply if at == command and only in (None, address) else None

    async def _hang_up(self):
        self._server.close()
        if sessions := asyncio.all_tasks() - {asyncio.current_task()}:
            await asyncio.wait(sessions, timeout=1)


class _Session(SMTP):
    def connection_made(self, transport):
        super().connection_made(transport)
        if self.event_handler.is_down:
            transport.abort()


@cache
def _shared():
    server = Mailbox()
    atexit.register(server.close)
    return server


@pytest.fixture
def mailbox():
    """One server for the whole run, empty and healthy at the start of each test."""
    _shared().reset()
    return _shared()


def verify(actor):
    """As if the user had followed the link in the verification mail."""
    with actor.writing() as books:
        books.session.get(UserRow, actor.user_id).verified_at = books.now
    return actor


def text_of(message):
    return message.get_body(("plain",)).get_content()


def html_of(message):
    return message.get_body(("html",)).get_content()
