"""The Flask application: the pages and the API over one runtime."""

from flask import Flask

from app import api, current, throttle, web
from app.resources import STATIC, TEMPLATES
from app.services.context import Runtime
from app.services.health import database_answers

MAX_REQUEST_BYTES = 20 * 1024 * 1024


def create_app(runtime: Runtime) -> Flask:
    app = Flask("invoiceforge", root_path=str(STATIC.parent), static_folder=STATIC, template_folder=TEMPLATES)
    app.config.update(SECRET_KEY=runtime.settings.resolve_secret_key(), MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES)
    current.attach(app, runtime)
    throttle.attach(app, runtime.settings)
    # First, so that the API answers for all of /api before any of the pages' hooks run.
    api.attach(app)
    web.attach(app)

    @app.get("/healthz")
    def healthz() -> tuple[dict[str, str], int]:
        return ({"status": "ok"}, 200) if database_answers(runtime) else ({"status": "no database"}, 503)

    return app
