"""Who is signed in. The session holds a login's secret, which the server can end."""

import re
from dataclasses import dataclass

from flask import Blueprint, Flask, g, redirect, request, session, url_for
from flask.typing import ResponseReturnValue
from flask_login import LoginManager, current_user, login_user, logout_user

from app.current import runtime
from app.domain.roles import Duty
from app.services import access, business
from app.services.context import Actor
from app.services.team import belonging

_OUR_PAGE = re.compile(r"/dashboard(/[\w-]+)*(\?[\w%&=+.~-]*)?", re.ASCII)

# Every role may post to these, which change only what is the user's own.
_PERSONAL = (
    "assistant.",
    "security.",
    "voice.",
    "team_accounts.",
    "integrations.create_token",
    "integrations.revoke_token",
)


class SignedOut(Exception):
    """A form arrived after its login had ended."""


@dataclass(frozen=True)
class Login:
    """A user, as Flask-Login wants one."""

    actor: Actor
    secret: str
    is_active = is_authenticated = True
    is_anonymous = False

    def get_id(self) -> str:
        return self.secret


def attach(app: Flask) -> None:
    logins = LoginManager(app, add_context_processor=False)
    logins.session_protection = None
    logins.user_loader(_resume)


def private_pages(name: str, prefix: str = "") -> Blueprint:
    """A blueprint under /dashboard whose every route needs a login."""
    pages = Blueprint(name, __name__, url_prefix=f"/dashboard{prefix}")
    pages.before_request(_require_login)
    return pages


def signed_in() -> Actor | None:
    return actor() if current_user.is_authenticated else None


def actor() -> Actor:
    acting: Actor = current_user.actor
    return acting


def user_key() -> str:
    """Whose allowance a request draws on."""
    return str(actor().user_id)


def profile() -> business.Profile:
    if "profile" not in g:
        g.profile = business.get_profile(actor())
    cached: business.Profile = g.profile
    return cached


def sign_in(user: Actor, secret: str | None = None) -> None:
    if signed_in():
        sign_out()
    login_user(Login(user, secret or access.start_login(user)))
    session.permanent = True


def move_to(account_id: str) -> None:
    """The same login, in another of the user's accounts. It shows from the next request on."""
    belonging.switch(actor(), current_user.secret, account_id)


def sign_out() -> None:
    if signed_in():
        access.end_login(runtime(), current_user.secret)
    logout_user()
    session.clear()


def onwards(wanted: str) -> ResponseReturnValue:
    """To the page that was wanted before the login, if it is one of ours."""
    return redirect(wanted if _OUR_PAGE.fullmatch(wanted) else url_for("overview.dashboard"), 303)


def _resume(secret: str) -> Login | None:
    holder = access.holder_of(runtime(), access.Credential.LOGIN, secret)
    return Login(holder, secret) if holder else None


def _require_login() -> ResponseReturnValue | None:
    if signed_in():
        if request.method == "POST" and not str(request.endpoint).startswith(_PERSONAL):
            # The use case would refuse too, but only after the page had read a file or asked a model.
            actor().require(Duty.BILLING)
        return None
    if request.method == "POST":
        raise SignedOut
    return redirect(url_for("access.login", next=request.full_path.rstrip("?")))
