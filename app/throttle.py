"""Rate limits. Pages and the API draw on the same allowances."""

import time
from enum import StrEnum
from math import ceil

from flask import Flask, current_app
from flask_limiter import Limiter
from flask_limiter.util import get_remote_address
from limits import RateLimitItem, parse
from limits.strategies import RateLimiter

from app.current import runtime
from app.domain.errors import Refusal
from app.settings import Settings

_KEY = "invoiceforge.limiter"


class Allowance(StrEnum):
    """Each names the setting that holds its rate."""

    GENERATION = "generation_rate"
    API = "api_rate"
    SIGNUP = "signup_rate"
    LOGIN = "login_rate"


class TooOften(Refusal):
    def __init__(self, rate: RateLimitItem, retry_after: int) -> None:
        wait = f"{retry_after} seconds" if retry_after < 120 else f"{ceil(retry_after / 60)} minutes"
        super().__init__(f"That is more than the limit of {rate}. Please try again in {wait}.")
        self.retry_after = retry_after


def attach(app: Flask, settings: Settings) -> None:
    storage = settings.redis_url.get_secret_value() if settings.redis_url else "memory://"
    app.extensions[_KEY] = Limiter(get_remote_address, app=app, storage_uri=storage)


def spend(allowance: Allowance, who: str) -> None:
    if not _counter().hit(_rate(allowance), allowance, who):
        raise _refusal(allowance, who)


def check(allowance: Allowance, who: str) -> None:
    """Refuses like `spend` but counts nothing, for limits on successes only or on failures only."""
    if not _counter().test(_rate(allowance), allowance, who):
        raise _refusal(allowance, who)


def _counter() -> RateLimiter:
    limiter: Limiter = current_app.extensions[_KEY]
    return limiter.limiter


def _rate(allowance: Allowance) -> RateLimitItem:
    return parse(getattr(runtime().settings, allowance))


def _refusal(allowance: Allowance, who: str) -> TooOften:
    window = _counter().get_window_stats(_rate(allowance), allowance, who)
    return TooOften(_rate(allowance), max(1, ceil(window.reset_time - time.time())))
