"""The running system, for code inside a request."""

from flask import Flask, current_app

from app.services.context import Runtime

_KEY = "invoiceforge"


def attach(app: Flask, running: Runtime) -> None:
    app.extensions[_KEY] = running


def runtime() -> Runtime:
    running: Runtime = current_app.extensions[_KEY]
    return running
