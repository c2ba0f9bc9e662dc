"""A stand-in for OpenAI's chat API on loopback, for the real SDK to call."""

import json
from contextlib import contextmanager
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread

from app.reading.model.prompt import filled_in


@dataclass
class Reply:
    body: bytes
    status: int = 200
    delay: float = 0
    drip: bool = False
    """Send a space now and then, and never the body."""


def completion(content, finish_reason="stop", refusal=None, **options):
    message = {"role": "assistant", "content": content, "refusal": refusal}
    choice = {"index": 0, "message": message, "finish_reason": finish_reason}
    body = {"id": "chatcmpl-1", "object": "chat.completion", "created": 0, "model": "fake", "choices": [choice]}
    return Reply(json.dumps(body).encode(), **options)


def answer(brief, **options):
    """A reading, written without its empty fields, and sent whole."""
    return completion(filled_in(brief).model_dump_json(), **options)


class FakeOpenAI(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/v1"
        self.requests = []
        self.keys = []
        self.closing = Event()
        self.hung_up = Event()
        self.will_say(Reply(b"{}", 500))

    def will_say(self, *replies):
        """One reply for each request; the last is repeated."""
        queue = [answer(reply) if isinstance(reply, dict) else reply for reply in replies]
        self.reply_to = lambda request: queue.pop(0) if len(queue) > 1 else queue[0]


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        self.server.requests.append(request)
        self.server.keys.append(self.headers["Authorization"])
        reply = self.server.reply_to(request) if self.path == "/v1/chat/completions" else Reply(b"{}", 404)
        self.server.closing.wait(reply.delay)
        try:
            self._send(reply)
        except ConnectionError:
            self.server.hung_up.set()

    def _send(self, reply):
        self.send_response(reply.status)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        while reply.drip and not self.server.closing.wait(0.02):
            self.wfile.write(b" ")
        self.wfile.write(reply.body)

    def log_message(self, *arguments):
        pass


@contextmanager
def fake_openai():
    with FakeOpenAI() as server:
        Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.closing.set()
            server.shutdown()
