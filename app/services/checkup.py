"""What `invoiceforge doctor` looks at. It sends no mail and moves no money."""

from collections.abc import Callable, Iterator
from datetime import timedelta

from pydantic import BaseModel

from app.domain.errors import Refusal
from app.services.cards.checkup import stripe_findings
from app.services.context import Runtime
from app.services.exchange.fetching import rate_findings
from app.services.findings import Finding, Level
from app.services.mail.checkup import mail_findings
from app.services.subscriptions.checkup import billing_findings
from app.store import outbox

_WORKER_GRACE = timedelta(minutes=2)


class _Greeting(BaseModel):
    word: str


def check_up(runtime: Runtime) -> Iterator[Finding]:
    """One by one, as a service that is down takes its whole timeout."""
    checks: tuple[Callable[[Runtime], list[Finding]], ...] = (
        _database,
        _encryption,
        _worker,
        _address,
        _model,
        mail_findings,
        stripe_findings,
        billing_findings,
        rate_findings,
        _google,
    )
    for check in checks:
        yield from check(runtime)


def _database(runtime: Runtime) -> list[Finding]:
    # Starting up has already opened it and written to it.
    url = runtime.database.engine.url
    place = f"SQLite, in {url.database}" if url.get_backend_name() == "sqlite" else f"PostgreSQL, {url.database}"
    return [Finding("Database", Level.OK, f"{place}. It is up to date.")]


def _encryption(runtime: Runtime) -> list[Finding]:
    embedded = runtime.database.path is not None
    what = "The database and its backups are" if embedded else "Backups are"
    if runtime.settings.database_key:
        rest = "" if embedded else "PostgreSQL's own files need an encrypted disk."
        return [Finding("Key", Level.OK, f"{what} encrypted.", rest)]
    fix = "Set INVOICEFORGE_DATABASE_KEY" + (", then run `invoiceforge encrypt`." if embedded else ".")
    return [Finding("Key", Level.WARNING if runtime.settings.is_public else Level.OFF, f"{what} not encrypted.", fix)]


def _worker(runtime: Runtime) -> list[Finding]:
    with runtime.database.read() as session:
        waiting = outbox.overdue_since(session, runtime.clock() - _WORKER_GRACE)
        troubles = outbox.troubles(session)
    findings = [
        Finding("Outbox", Level.WARNING, f"{count} × {kind}: {error}", "They are tried again by themselves.")
        for kind, error, count in troubles
    ]
    if waiting:
        findings.append(Finding("Outbox", Level.WARNING, "Work is waiting for a worker.", "Run `invoiceforge serve`."))
    return findings or [Finding("Outbox", Level.OK, "No work is held up.")]


def _address(runtime: Runtime) -> list[Finding]:
    url = runtime.settings.base_url
    if not runtime.settings.is_public:
        message = "Links work only on this computer, so PDFs and mail leave them out."
        return [Finding("Address", Level.OFF, message, "To host it for clients, set INVOICEFORGE_BASE_URL.")]
    if not url.startswith("https:"):
        fix = "Serve it behind HTTPS, and put that address in INVOICEFORGE_BASE_URL."
        return [Finding("Address", Level.WARNING, f"{url} sends passwords unencrypted.", fix)]
    return [Finding("Address", Level.OK, f"Links lead to {url}.")]


def _model(runtime: Runtime) -> list[Finding]:
    if runtime.model is None:
        fix = "To use a language model, set OPENAI_API_KEY or OPENAI_BASE_URL."
        return [Finding("Model", Level.OFF, "The built-in reader reads every description.", fix)]
    try:
        runtime.model.complete([{"role": "user", "content": "Greet me in one word."}], _Greeting, lambda _: "")
    except Refusal as failure:
        fix = "Check OPENAI_API_KEY, OPENAI_BASE_URL, INVOICEFORGE_LLM_MODEL and INVOICEFORGE_LLM_TIMEOUT."
        return [Finding("Model", Level.FAULT, str(failure), fix)]
    return [Finding("Model", Level.OK, f"{runtime.settings.llm_model} answers.")]


def _google(runtime: Runtime) -> list[Finding]:
    if runtime.google:
        return [Finding("Google", Level.OK, "Both keys are set. Only a sign-in can try them.")]
    half = runtime.settings.google_client_id or runtime.settings.google_client_secret
    fix = "To offer it, set both GOOGLE_CLIENT_ID and GOOGLE_CLIENT_SECRET."
    return [Finding("Google", Level.FAULT if half else Level.OFF, "Sign-in with Google is not offered.", fix)]
