"""Rate limits. Pages and the API draw on the same allowances."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum
from math import ceil

from flask import Flask, current_app
from flask_limiter import Limiter
from flask_limiter.util import get_remote_address
from limits import RateLimitItem, parse_many
from limits.errors import StorageError
from limits.storage import MemoryStorage, storage_from_string
from limits.strategies import FixedWindowRateLimiter, RateLimiter

from app.domain.errors import Refusal
from app.services.findings import Finding, Level
from app.settings import BadSetting, Settings, variable_of

_KEY = "invoiceforge.limiter"
_REDIS_TIMEOUT = 1
_REDIS_RETRY_AFTER = 30


class Allowance(StrEnum):
    """Each names the setting that holds its rate."""

    GENERATION = "generation_rate"
    API = "api_rate"
    SIGNUP = "signup_rate"
    LOGIN = "login_rate"
    RECOVERY = "recovery_rate"
    EXPORT = "export_rate"
    CHECKOUT = "checkout_rate"


class TooOften(Refusal):
    def __init__(self, rate: RateLimitItem, retry_after: int) -> None:
        wait = f"{retry_after} seconds" if retry_after < 120 else f"{ceil(retry_after / 60)} minutes"
        super().__init__(f"That is more than the limit of {rate}. Please try again in {wait}.")
        self.retry_after = retry_after


@dataclass
class _Counters:
    """While Redis is down, each process counts for itself: the site stays up, and still has limits."""

    rates: dict[Allowance, RateLimitItem]
    shared: RateLimiter
    local: RateLimiter = field(default_factory=lambda: FixedWindowRateLimiter(MemoryStorage()))
    down_until: float = 0

    def use(self, count: Callable[[RateLimiter], None]) -> None:
        if time.monotonic() >= self.down_until:
            try:
                return count(self.shared)
            except StorageError:
                self.down_until = time.monotonic() + _REDIS_RETRY_AFTER
                current_app.logger.warning("Redis does not answer. Rate limits are counted in this process for now.")
        return count(self.local)


def attach(app: Flask, settings: Settings) -> None:
    rates = {allowance: _rate(settings, allowance) for allowance in Allowance}
    limiter = Limiter(
        get_remote_address,
        app=app,
        storage_uri=settings.redis_url.get_secret_value() if settings.redis_url else "memory://",
        storage_options={
            "wrap_exceptions": True,
            "socket_timeout": _REDIS_TIMEOUT,
            "socket_connect_timeout": _REDIS_TIMEOUT,
        },
    )
    app.extensions[_KEY] = _Counters(rates, limiter.limiter)


def findings(settings: Settings) -> list[Finding]:
    """Raises `BadSetting` for a rate that cannot be read."""
    for allowance in Allowance:
        _rate(settings, allowance)
    if settings.redis_url is None:
        return []
    url = settings.redis_url.get_secret_value()
    if storage_from_string(url, socket_timeout=_REDIS_TIMEOUT, socket_connect_timeout=_REDIS_TIMEOUT).check():
        return [Finding("Redis", Level.OK, "It answers, so processes share their rate limits.")]
    return [Finding("Redis", Level.FAULT, "It does not answer.", "Start it, or correct INVOICEFORGE_REDIS_URL.")]


def spend(allowance: Allowance, who: str) -> None:
    _count(allowance, who, spending=True)


def check(allowance: Allowance, who: str) -> None:
    """Refuses like `spend` but counts nothing, for limits on successes only or on failures only."""
    _count(allowance, who, spending=False)


def _count(allowance: Allowance, who: str, *, spending: bool) -> None:
    counters: _Counters = current_app.extensions[_KEY]
    rate = counters.rates[allowance]

    def count(limiter: RateLimiter) -> None:
        if not (limiter.hit if spending else limiter.test)(rate, allowance, who):
            window = limiter.get_window_stats(rate, allowance, who)
            raise TooOften(rate, max(1, ceil(window.reset_time - time.time())))

    counters.use(count)


def _rate(settings: Settings, allowance: Allowance) -> RateLimitItem:
    written = getattr(settings, allowance)
    try:
        [rate] = parse_many(written)
    except ValueError:
        raise BadSetting(f"{variable_of(allowance)}: “{written}” is not a rate such as 60/minute.") from None
    return rate
