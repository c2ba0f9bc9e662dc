"""Stripe's events."""

from flask import Blueprint

pages = Blueprint("webhooks", __name__, url_prefix="/webhooks")
