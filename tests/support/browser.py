"""A real server and a real Chromium."""

import os
import shutil
import threading
from contextlib import contextmanager

from playwright.sync_api import sync_playwright
from waitress import create_server, wasyncore

from tests.support.machine import missing


@contextmanager
def chromium():
    names = ("chromium", "chromium-browser", "google-chrome")
    path = os.environ.get("TEST_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    if not path:
        missing("Chromium is neither on PATH nor at TEST_CHROMIUM")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()


@contextmanager
def serving(app, listener):
    """Serve on a socket that is already bound, as the app has to know its address before it is built."""
    channels, stop = {}, threading.Event()
    server = create_server(app, map=channels, sockets=[listener])

    def run():
        while not stop.is_set():
            wasyncore.loop(timeout=0.02, map=channels, count=1)

    thread = threading.Thread(target=run)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()
        server.task_dispatcher.shutdown()
        wasyncore.close_all(channels)
