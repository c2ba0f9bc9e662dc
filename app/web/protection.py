"""Cookies, CSRF tokens, form sizes and the headers that tell a browser what to allow."""

from flask import Flask, Response, current_app, g, request
from flask_wtf.csrf import CSRFError, CSRFProtect, generate_csrf, validate_csrf
from wtforms import ValidationError

from app.current import runtime
from app.services.access import LOGIN_LASTS
from app.web.visitor import signed_in

_POLICY = "default-src 'self'; object-src 'none'; base-uri 'none'; form-action {}; frame-ancestors 'none'"
# These act on a link's token or a signature, never on a login, so another site gains nothing by posting to them.
_WITHOUT_COOKIES = ("public", "quote_public", "webhooks")
_SMALL_FORM_BYTES = 500_000
# These name their account themselves, or need none.
_IN_ANY_ACCOUNT = ("security.", "team_accounts.switch", "team_accounts.start_own")


class OtherAccount(Exception):
    """A form was opened in one account, and the login has since moved to another."""

    def __init__(self, account_id: str) -> None:
        super().__init__()
        self.account_id = account_id


def attach(app: Flask) -> None:
    with app.app_context():
        https = _on_https()
    app.config.update(
        SESSION_COOKIE_NAME="invoiceforge",
        SESSION_COOKIE_HTTPONLY=True,
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_COOKIE_SECURE=https,
        SESSION_REFRESH_EACH_REQUEST=False,
        PERMANENT_SESSION_LIFETIME=LOGIN_LASTS,
        WTF_CSRF_CHECK_DEFAULT=False,
        # A token lasts as long as its session, so a form left open over lunch still saves.
        WTF_CSRF_TIME_LIMIT=None,
        # The referrer check fails behind a proxy that rewrites Host, and the token does not need it.
        WTF_CSRF_SSL_STRICT=False,
    )
    CSRFProtect(app)
    # Flask-WTF offers its own both ways, as imported macros see only the globals.
    app.jinja_env.globals["csrf_token"] = _form_token
    app.context_processor(lambda: {"csrf_token": _form_token})
    app.before_request(_check_form)
    app.after_request(_add_headers)


def for_api() -> bool:
    return request.path.startswith("/api/")


def sent_from_our_page() -> bool:
    if site := request.headers.get("Sec-Fetch-Site"):
        return site == "same-origin"
    return request.origin in (request.host_url.rstrip("/"), runtime().settings.base_url)


def _on_https() -> bool:
    return runtime().settings.base_url.startswith("https:")


def _form_targets() -> str:
    """Browsers apply this to the redirect after a form too, and some forms lead to Stripe or Google."""
    running, targets = runtime(), ["'self'"]
    if running.stripe:
        targets.append(running.stripe.api_base or "https://*.stripe.com")
    if running.google:
        targets.append(running.google.issuer)
    return " ".join(targets)


def _check_form() -> None:
    if for_api() or request.endpoint is None:
        return
    # Only the editor, with its thousand lines, may send a form as large as an upload.
    if request.blueprint not in ("editor", "quote_editor"):
        request.max_content_length = _SMALL_FORM_BYTES
    request.max_form_memory_size = request.max_content_length
    if request.mimetype == "multipart/form-data" and signed_in():
        request.max_content_length = current_app.config["MAX_CONTENT_LENGTH"]
    if request.blueprint not in _WITHOUT_COOKIES and request.method not in ("GET", "HEAD", "OPTIONS"):
        _check_token()


def _form_token() -> str:
    """It names the account that the form is for. A form that is held, to be sent again, keeps the one it had."""
    user = signed_in()
    return f"{generate_csrf()}~{g.get('form_account') or (user.account_id if user else '')}"


def _check_token() -> None:
    sent = request.form.get("csrf_token") or request.headers.get("X-CSRFToken", "")
    token, _, account_id = sent.partition("~")
    if request.path.startswith("/dashboard") and not str(request.endpoint).startswith(_IN_ANY_ACCOUNT):
        g.form_account = account_id
    try:
        validate_csrf(token)
    except ValidationError as error:
        raise CSRFError(str(error)) from error
    if g.get("form_account") and (user := signed_in()) and user.account_id != account_id:
        raise OtherAccount(account_id)


def _add_headers(response: Response) -> Response:
    headers = response.headers
    headers.setdefault("X-Content-Type-Options", "nosniff")
    if _on_https():
        headers.setdefault("Strict-Transport-Security", "max-age=31536000")
    if for_api() or request.endpoint == "static":
        return response
    # Browsers show a PDF through a plug-in, which the full policy would block.
    is_pdf = response.mimetype == "application/pdf"
    headers["Content-Security-Policy"] = "frame-ancestors 'none'" if is_pdf else _POLICY.format(_form_targets())
    if not response.cache_control.max_age:
        headers["Cache-Control"] = "no-store"
    # A mailed link's token is in the query, also while the login page holds it in `next`.
    by_link = request.path.startswith(("/invoice/", "/quote/")) or b"token" in request.query_string
    headers["Referrer-Policy"] = "no-referrer" if by_link else "same-origin"
    if by_link:
        headers["X-Robots-Tag"] = "noindex, nofollow"
    return response
