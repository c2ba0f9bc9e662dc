"""A browser's trip to Google and back. Its signed cookie remembers why it went."""

import secrets
from dataclasses import asdict, dataclass
from enum import StrEnum

from flask import redirect, request, session
from flask.typing import ResponseReturnValue

from app.current import runtime
from app.gateways.openid import Attempt
from app.services.errors import Conflict
from app.services.signin import google
from app.web.visitor import signed_in

_KEY = "google"
_LASTS_SECONDS = 15 * 60


class Errand(StrEnum):
    LOG_IN = "log_in"
    LINK = "link"
    CONFIRM = "confirm"


@dataclass(frozen=True)
class Trip:
    attempt: Attempt
    errand: str
    wanted: str
    timezone: str
    user_id: str | None
    began: float


def set_out(errand: Errand, wanted: str = "", timezone: str = "") -> ResponseReturnValue:
    url, attempt = google.set_out(runtime())
    # Cut, as a browser drops a cookie of more than 4 kB.
    session[_KEY] = asdict(Trip(attempt, errand.value, wanted[:500], timezone[:64], _user_id(), _now()))
    return redirect(url, 303)


def come_back() -> Trip:
    """Only once, in the browser that set out, and under the same login."""
    kept = session.pop(_KEY, None)
    trip = Trip(**kept | {"attempt": Attempt(**kept["attempt"])}) if kept else None
    if (
        trip is None
        or not secrets.compare_digest(trip.attempt.state.encode(), request.args.get("state", "").encode())
        or trip.user_id != _user_id()
        or _now() - trip.began > _LASTS_SECONDS
    ):
        raise Conflict("That Google sign-in took too long, or began in another window. Please try again.")
    if not request.args.get("code"):
        raise Conflict("The Google sign-in was cancelled. Nothing was changed.")
    return trip


def _user_id() -> str | None:
    user = signed_in()
    return user.user_id if user else None


def _now() -> float:
    return runtime().clock().timestamp()
