"""Links sent by mail: verifying an address and resetting a password."""

from flask import Blueprint

pages = Blueprint("recovery", __name__)
