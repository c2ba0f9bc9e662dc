"""Exporting everything, and deleting the account."""

from app.web.visitor import private_pages

pages = private_pages("leaving", "/settings/data")
