"""Signing in with Google."""

from flask import Blueprint

pages = Blueprint("google", __name__)
