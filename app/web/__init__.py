"""The pages: rendered on the server, and usable with JavaScript off."""

from flask import Flask

from app.web import errors, protection, templating, visitor
from app.web.pages import access, actions, amend, clients, describe, editor, invoice, overview, public, settings, site


def attach(app: Flask) -> None:
    for part in (protection, visitor, templating, errors):
        part.attach(app)
    for section in (site, access, overview, describe, editor, invoice, actions, amend, clients, settings, public):
        app.register_blueprint(section.pages)
