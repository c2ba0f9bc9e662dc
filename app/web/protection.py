"""Cookies, CSRF tokens, form sizes and the headers that tell a browser what to allow."""

from flask import Flask, Response, current_app, request
from flask_wtf.csrf import CSRFProtect

from app.current import runtime
from app.services.access import LOGIN_LASTS
from app.web.visitor import signed_in

_POLICY = "default-src 'self'; object-src 'none'; base-uri 'none'; form-action {}; frame-ancestors 'none'"
# These act on a link's token or a signature, never on a login, so another site gains nothing by posting to them.
_WITHOUT_COOKIES = ("public", "quote_public", "webhooks")
_SMALL_FORM_BYTES = 500_000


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
    if request.blueprint != "editor":
        request.max_content_length = _SMALL_FORM_BYTES
    request.max_form_memory_size = request.max_content_length
    if request.mimetype == "multipart/form-data" and signed_in():
        request.max_content_length = current_app.config["MAX_CONTENT_LENGTH"]
    if request.blueprint not in _WITHOUT_COOKIES:
        current_app.extensions["csrf"].protect()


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
    headers["Cache-Control"] = "no-store"
    # A mailed link's token is in the query, also while the login page holds it in `next`.
    by_link = request.path.startswith(("/invoice/", "/quote/")) or b"token" in request.query_string
    headers["Referrer-Policy"] = "no-referrer" if by_link else "same-origin"
    if by_link:
        headers["X-Robots-Tag"] = "noindex, nofollow"
    return response
