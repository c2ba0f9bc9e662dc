"""Buying and managing a plan."""

from app.web.visitor import private_pages

pages = private_pages("subscription", "/settings/billing")
