"""The user's own address, password and Google sign-in."""

from app.web.visitor import private_pages

pages = private_pages("security", "/settings/sign-in")
