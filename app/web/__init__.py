"""The pages: rendered on the server, and usable with JavaScript off."""

from importlib import import_module
from pkgutil import iter_modules

from flask import Flask

from app.web import errors, pages, protection, templating, visitor


def attach(app: Flask) -> None:
    for part in (protection, visitor, templating, errors):
        part.attach(app)
    # Each module there is one section of the site, with its blueprint in `pages`.
    for section in iter_modules(pages.__path__, f"{pages.__name__}."):
        app.register_blueprint(import_module(section.name).pages)
