"""Connecting the seller's Stripe account."""

from app.web.visitor import private_pages

pages = private_pages("connect", "/settings/payments")
