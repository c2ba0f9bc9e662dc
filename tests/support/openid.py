"""An OpenID provider on loopback, in Google's place. Import `provider`, and give `provider.settings` as `overrides`."""

import atexit
import re
import secrets
import threading
import warnings
from functools import cache

import pytest
import requests
from werkzeug import Request, Response
from werkzeug.serving import WSGIRequestHandler, make_server

# The mock uses parts of Authlib that Authlib has deprecated.
quiet_mock = pytest.mark.filterwarnings("ignore::DeprecationWarning")


class Provider:
    """`meddle` may change the JSON of an answer, by path. `token_requests` are the forms that asked for tokens."""

    def __init__(self, url):
        with warnings.catch_warnings(record=True):
            import oidc_provider_mock

        self.url, self._mock = url, oidc_provider_mock.app(require_nonce=True)
        self.meddle, self.token_requests = {}, []

    def __call__(self, environ, start_response):
        request = Request(environ)
        answer = self._mock.test_client().open(
            request.full_path, self.url, method=request.method, headers=list(request.headers), data=request.get_data()
        )
        if request.path == "/oauth2/token":
            self.token_requests.append(request.form)
        if change := self.meddle.get(request.path):
            answer = Response(self._mock.json.dumps(change(answer.json)), mimetype="application/json")
        # The mock's page would fetch a style sheet from another host.
        answer.data = re.sub(rb"<link[^>]*>", b'<link rel="icon" href="data:,">', answer.data)
        return answer(environ, start_response)

    @property
    def settings(self):
        return {"google_issuer": self.url, "google_client_id": "invoiceforge", "google_client_secret": "not-secret"}

    def person(self, email, subject=None, email_verified=True):
        subject = subject or secrets.token_hex(8)
        self._mock.test_client().put(f"/users/{subject}", json={"email": email, "email_verified": email_verified})
        return subject

    def answer(self, url, **form):
        """Fills in the provider's page, and gives the address that it sends the browser back to."""
        assert url.startswith(self.url)
        return requests.post(url, form, allow_redirects=False, timeout=10).headers["Location"]


class _Unlogged(WSGIRequestHandler):
    def log(self, *_):
        pass


@cache
def _shared():
    server = make_server("127.0.0.1", 0, None, threaded=True, request_handler=_Unlogged)
    server.app = Provider(f"http://127.0.0.1:{server.port}")
    threading.Thread(target=server.serve_forever, daemon=True).start()
    atexit.register(server.shutdown)
    return server.app


@pytest.fixture
def provider():
    _shared().meddle.clear()
    _shared().token_requests.clear()
    return _shared()
