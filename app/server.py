"""The Flask application: the pages and the API over one runtime."""

from collections.abc import Callable

from flask import Flask
from werkzeug.middleware.proxy_fix import ProxyFix

from app import api, current, monitoring, throttle, web
from app.resources import STATIC, TEMPLATES
from app.services.context import Runtime

MAX_REQUEST_BYTES = 20 * 1024 * 1024


def create_app(runtime: Runtime, is_warm: Callable[[], bool] = lambda: True) -> Flask:
    app = Flask("invoiceforge", root_path=str(STATIC.parent), static_folder=STATIC, template_folder=TEMPLATES)
    app.config.update(SECRET_KEY=runtime.settings.resolve_secret_key(), MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES)
    if hops := runtime.settings.trusted_proxies:
        # Proxies append to X-Forwarded-For, but most overwrite X-Forwarded-Proto.
        app.wsgi_app = ProxyFix(app.wsgi_app, x_for=hops, x_proto=1)  # type: ignore[method-assign]
    current.attach(app, runtime)
    monitoring.attach(app, runtime, is_warm)
    throttle.attach(app, runtime.settings)
    # Before the pages, so that the API answers for all of /api before any of their hooks run.
    api.attach(app)
    web.attach(app)
    return app
