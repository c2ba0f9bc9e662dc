"""HTTP, and the ways in which it goes wrong."""

import json
import traceback
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

from tests.support.stripe.errors import ApiError
from tests.support.stripe.fake import FakeStripe
from tests.support.stripe.params import decode
from tests.support.stripe.state import Redirect, Request


class Server(ThreadingHTTPServer):
    request_queue_size = 64

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.start_afresh()

    def start_afresh(self):
        self.fake = FakeStripe(f"http://127.0.0.1:{self.server_port}")
        self.crashes = []
        return self.fake


class _Handler(BaseHTTPRequestHandler):
    def _serve(self):
        fake, request = self.server.fake, self._request()
        is_api = request.path.startswith(("/v1/", "/v2/"))
        troubled = is_api and fake.trouble_at in request.path
        if is_api:
            fake.requests.append(request)
        if troubled and fake.down:
            return self._send(503, ApiError("Stripe is down.", type="api_error").body)
        status, answer = self._answer(fake, request)
        if troubled and request.method == "POST" and fake.drop_answers:
            fake.drop_answers -= 1
            return None
        if troubled:
            fake.closing.wait(fake.slow)
        if not is_api and request.method == "POST" and fake.webhook_url:
            fake.deliver(fake.webhook_url)
        return self._send(status, answer)

    do_GET = do_POST = do_DELETE = _serve  # noqa: N815

    def _request(self):
        path, _, query = self.path.partition("?")
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        params = json.loads(body) if body and path.startswith("/v2/") else decode(body or query)
        return Request(self.command, path, params, self.headers["Stripe-Account"], self.headers["Idempotency-Key"])

    def _answer(self, fake, request):
        try:
            return 200, fake.answer(request, self.headers.get("Authorization", "").removeprefix("Bearer "))
        except ApiError as error:
            return error.status, error.body
        except Exception:
            # The app would take this for an outage, so the fixture fails the test.
            self.server.crashes.append(traceback.format_exc())
            return 500, ApiError("The fake crashed.", type="api_error").body

    def _send(self, status, answer):
        if isinstance(answer, Redirect):
            status, body, header = 303, "", ("Location", answer.url)
        elif isinstance(answer, str):
            body, header = answer, ("Content-Type", "text/html; charset=utf-8")
        else:
            body, header = json.dumps(answer), ("Content-Type", "application/json")
        with suppress(ConnectionError):
            self.send_response(status)
            self.send_header(*header)
            self.send_header("Content-Length", str(len(body.encode())))
            self.end_headers()
            self.wfile.write(body.encode())

    def log_message(self, *arguments):
        pass


@contextmanager
def stripe_server():
    with Server() as server:
        Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield server
        finally:
            server.fake.closing.set()
            server.shutdown()
