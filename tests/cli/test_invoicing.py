import json
import re
import shlex
from pathlib import Path

import pytest

from app.domain.party import Party
from app.jobs.worker import work_off
from app.services import access, clients, listing, naming
from app.services.business import update_business
from app.services.drafting import create_draft
from app.services.errors import NotFound
from app.services.mail import sending
from tests.services.steps import everything_of, issued, loosely_matched
from tests.support.builders import bill, draft, line, new_owner
from tests.support.smtp import mailbox as mailbox

MANUAL = Path(__file__).parents[2] / "docs/commands.md"
ACME = Party("Acme", "ap@acme.example")


@pytest.fixture
def overrides(mailbox):
    return mailbox.settings


def test_the_manuals_examples_take_an_invoice_from_words_to_paid(cli, owner, mailbox, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("statement.csv").write_text("Date,Description,Amount\n2026-03-02,Acme INV-0001,2750.00\n")
    printed, name = [], ""
    for example in re.search(r"```sh\n(.*?)```", MANUAL.read_text(), re.DOTALL)[1].splitlines():
        printed.append(cli(example.removeprefix("invoiceforge ").replace("draft-1a2b3c4d", name)).stdout)
        name = name or printed[0].split()[0]
    assert name in printed[1]
    assert "3,000.00 USD is still due" in printed[3]
    assert "2,750.00 USD is still due" in printed[4]
    assert len(mailbox.to("ap@acme.example")) == 2
    assert re.search(r"Booked as payments +1", printed[7])
    assert "(paid)" in printed[-1]
    assert json.loads(cli("bank import statement.csv --json").stdout)["duplicates"] == 1
    assert Path(cli("pdf 1").stdout.strip()).read_bytes().startswith(b"%PDF")
    assert "exists" in cli("pdf 1", 1).stderr
    Path("bad.csv").write_text(
        "Date,Description,Amount\n2026-03-01,One,5.00\n2026-03-01,Two,6.00\n2026-03-02,Three,x\n"
    )
    assert "cannot be read" in cli("bank import bad.csv", 7).stderr


def test_json_is_what_the_api_answers(cli, owner, app):
    invoice = issued(owner, draft(client=ACME))
    headers = {"Authorization": f"Bearer {access.create_api_token(owner)}"}
    cli("reminders draft 1")
    routes = {"show 1": f"invoices/{invoice.id}", "list": "invoices", "ageing": "reports/ageing"}
    for command, route in (routes | {"reminders list": "reminders"}).items():
        assert (
            json.loads(cli(f"{command} --json").stdout) == app.test_client().get(f"/api/{route}", headers=headers).json
        )
    assert re.search(r"Total +100.00 +0.00", cli("ageing").stdout)
    assert "ap@acme.example" in cli("reminders list").stdout
    create_draft(owner, draft())
    cursor = json.loads(cli("list --limit 1 --json").stdout)["next"]
    assert "INV-0001" in cli(f"list --after {cursor}").stdout
    assert "INV-0001" in cli("list --limit 1 --all").stdout


def test_a_question_is_asked_on_a_terminal_and_printed_elsewhere(cli, owner):
    command = "draft '3 hours of design for Acme'"
    hint = re.search(r"--answer '?(.+)=VALUE", cli(command, 3).stderr)[1]
    assert json.loads(cli(f"{command} --json", 3).stdout)["question_details"][0]["key"] == hint
    assert listing.dashboard(owner).recent == []
    assert json.loads(cli(f"{command} --answer '{hint}=50' --json").stdout)["total"] == "150.00"
    assert re.search(r"Total +240.00", cli(command, typed="80\n").stdout)
    assert re.search(r"Total +20.00", cli("draft -", input="2 hours of design for Acme at $10").stdout)


def test_what_is_refused_or_declined_changes_nothing(cli, owner, mailbox):
    invoice = issued(owner, draft(client=ACME))
    unissued = create_draft(owner, draft(client="Nobody")).id
    guessed = loosely_matched(owner, clients.get_client(owner, invoice.client_id), "Acmee").id
    cli("reminders draft 1")
    reader = {"INVOICEFORGE_TOKEN": access.create_api_token(owner, read_only=True)}
    before = everything_of(owner)
    for command, code, cause in [
        ("pay 1 100.01", 1, "--overpay"),
        ("pay 1 1,000", 2, "plain decimal"),
        ("pay 1 ''", 2, "plain decimal"),
        ("pay 1 5.001", 1, "2 decimals"),
        ("pay 1 5 --on 3/4/26", 2, "date such as"),
        ("credit 1 --reason goodwill", 2, "--full"),
        ("pay 2 5", 4, "no such invoice"),
        (f"pay {unissued} --full", 1, "still a draft"),
        (f"send {unissued}", 1, "--to"),
        (f"send {guessed} --yes", 3, "--confirm-client"),
        (f"reminders approve {unissued}", 4, "no such reminder"),
        ("list --account no@example.com", 4, "no such account"),
    ]:
        assert cause in cli(command, code).stderr
    for command in (f"issue {unissued}", "send 1", "credit 1 5 --reason goodwill", "reminders approve --all"):
        assert "[y/N]" in cli(command, 1, typed="n\n").stderr
        cli(command, 5, env=reader)
    cli("list", 5, env={"INVOICEFORGE_TOKEN": "ifk_wrong"})
    assert (everything_of(owner), mailbox.messages) == (before, [])
    assert "Issued INV-0002" in cli(f"issue {unissued}", typed="y\n").stdout
    assert "Nothing more is due" in cli("pay 2 --full").stdout
    assert "overpaid by 1.00 USD" in cli("pay 1 101 --overpay").stdout


def test_mail_is_reported_as_it_went_and_goes_once(cli, owner, runtime, mailbox):
    issued(owner, draft(client=ACME))
    sending.send_invoice(owner, issued(owner).id, sending.Cover(to="other@example.com"))
    cli("reminders draft 1")
    for sent, command in enumerate(("send 1", "reminders approve 1")):
        mailbox.go_down()
        result = cli(command, 6)
        assert (result.stdout, "stays in the outbox" in result.stderr) == ("", True)
        mailbox.come_back()
        assert cli(command).stdout.startswith("Sent")
        assert len(mailbox.messages) == sent + 1
    work_off(runtime)
    assert (len(mailbox.to(ACME.email)), len(mailbox.to("other@example.com"))) == (2, 1)
    mailbox.refuse()
    assert json.loads(cli("send 1 --json", 6).stdout)["state"] == "failed"


def test_an_account_is_never_guessed(cli, runtime):
    assert "account create" in cli("list", 1).stderr
    first, second = new_owner(runtime), new_owner(runtime)
    issued(first)
    assert "--account" in cli("show 1", 4).stderr
    theirs = {"INVOICEFORGE_TOKEN": access.create_api_token(second)}
    cli("show 1", 4, env=theirs)
    cli(f"show 1 --account {first.email}", env=theirs)


@pytest.mark.both_databases
def test_an_invoice_is_never_guessed(owner, outsider):
    first, _ = issued(owner), issued(owner)
    for name in ("INV-0001", " inv-0001 ", "1", "#0001", first.id, naming.name_of(first.id, None)):
        assert naming.invoice_named(owner, name).id == first.id
        with pytest.raises(NotFound):
            naming.invoice_named(outsider, name)
    for name in ("", "INV", "%", "\0", "\ud800", "9" * 30, "3"):
        with pytest.raises(NotFound):
            naming.invoice_named(owner, name)
    assert (naming.names_starting(owner, "inv"), naming.names_starting(outsider, "")) == (["INV-0002", "INV-0001"], [])
    update_business(owner, number_pattern="{YYYY}-{NNN}")
    issued(owner)
    with pytest.raises(naming.Ambiguous, match="2026-001, INV-0001"):
        naming.invoice_named(owner, "1")


def test_users_text_is_neither_markup_nor_an_escape(cli, owner):
    hostile = "[red]A[/b] :smile: \x1b]0;x\x07\x9b2J\u202e"
    name = create_draft(owner, draft(bill(line(description=hostile)), client=hostile)).id
    for command in ("list", f"show {name}", f"show {name} --json", f"issue {name}", "ageing"):
        output = cli(command, color=True).output
        assert "[red]A[/b] :smile:" in output
        assert not re.search("[\x1b\x07\x9b\u202e]", output)
    assert "\x1b" not in cli(f"show {shlex.quote(hostile)}", 4, color=True).output


def test_each_shell_completes_commands_and_invoice_numbers(cli, owner):
    issued(owner)
    for shell in ("bash", "zsh", "fish"):
        assert f"{shell}_complete" in cli(f"completion {shell}").stdout
        for words, wanted in (("invoiceforge sh", "show"), ("invoiceforge show IN", "INV-0001")):
            position = words.split()[-1] if shell == "fish" else str(words.count(" "))
            variables = {"_INVOICEFORGE_COMPLETE": f"{shell}_complete", "COMP_WORDS": words, "COMP_CWORD": position}
            assert wanted in cli("", env=variables, prog_name="invoiceforge").stdout


def test_every_listed_command_has_help_and_is_in_the_manual(cli):
    listed = re.findall(r"^  ([a-z]+) ", cli("--help").stdout, re.MULTILINE)
    assert {"draft", "mcp", "serve"} <= set(listed)
    for command in listed:
        assert "Usage:" in cli(f"{command} --help").stdout
        assert re.search(rf"(`|invoiceforge ){command}\b", MANUAL.read_text())
