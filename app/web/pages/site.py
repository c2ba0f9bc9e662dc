"""The landing page and the prices."""

from datetime import date
from functools import lru_cache

from flask import Blueprint, render_template

from app.current import runtime
from app.domain.business import Business
from app.reading.proposal import Setting
from app.services import describing
from app.web.examples import FIRST_EXAMPLE

pages = Blueprint("site", __name__)

_SAMPLE_SELLER = Business(name="Your Studio", email="you@example.com", address="12 Alder Street", city="Portland, OR")


@pages.get("/")
def landing() -> str:
    return render_template("site/landing.html", sample=_sample(runtime().clock().date()))


@pages.get("/pricing")
def pricing() -> str:
    return render_template("site/pricing.html")


@lru_cache(maxsize=1)
def _sample(today: date) -> describing.Preview:
    """Read by the real reader, so the page cannot promise more than the product does."""
    return describing.parse(FIRST_EXAMPLE, Setting(today, _SAMPLE_SELLER), None)
