import re
import socket

import pytest

from tests.support.browser import chromium, serving
from tests.support.pages import Visitor

# Chromium logs every refusal, even one that comes with a page of its own.
_REFUSAL = re.compile(r"status of (402|403|409|422) ")


@pytest.fixture(scope="session")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def listener():
    with socket.create_server(("127.0.0.1", 0)) as bound:
        yield bound


@pytest.fixture
def overrides(listener):
    return {"base_url": f"http://127.0.0.1:{listener.getsockname()[1]}"}


@pytest.fixture
def complaints():
    """Console errors, which include breaches of the content security policy. Any that is left fails the test."""
    heard = []
    yield heard
    assert [each for each in heard if not _REFUSAL.search(each)] == []


@pytest.fixture
def window(browser, app, listener, settings, complaints):
    """Opens a window with cookies of its own, logged in if it is given someone."""
    contexts = []

    def open_window(actor=None, **options):
        context = browser.new_context(base_url=settings.base_url, **options)
        contexts.append(context)
        context.set_default_timeout(15_000)
        context.on("console", lambda message: message.type == "error" and complaints.append(message.text))
        context.on("weberror", lambda error: complaints.append(str(error.error)))
        if actor:
            cookie = Visitor(app).log_in(actor).client.get_cookie("invoiceforge")
            context.add_cookies([{"name": cookie.key, "value": cookie.value, "url": settings.base_url}])
        return context.new_page()

    with serving(app, listener):
        yield open_window
        for context in contexts:
            context.close()
