"""The pages: rendered on the server, and usable with JavaScript off."""

from flask import Flask

from app.discovery import modules_of
from app.web import errors, protection, templating, visitor


def attach(app: Flask) -> None:
    for part in (protection, visitor, templating, errors):
        part.attach(app)
    # Each module there is one section of the site, with its blueprint in `pages`.
    for section in modules_of("app.web.pages"):
        app.register_blueprint(section.pages)
