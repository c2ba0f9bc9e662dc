"""The JSON API under /api. docs/api.md describes it."""

from flask import Flask

# Importing a module adds its routes.
from app.api import account, clients, invoices, mails, payments, problems  # noqa: F401
from app.api.routing import api


def attach(app: Flask) -> None:
    app.register_blueprint(api)
