"""The JSON API under /api. docs/api.md describes it."""

from flask import Flask

from app.api.openapi import description
from app.api.routing import api
from app.discovery import modules_of


def attach(app: Flask) -> None:
    # Importing a module adds its routes.
    modules_of(__name__)
    app.register_blueprint(api)
    # For the reference page, as one way in does not import another.
    app.extensions["openapi"] = description
