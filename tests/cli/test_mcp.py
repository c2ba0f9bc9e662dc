import asyncio
import json
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path

import pytest
from mcp import Client, StdioServerParameters

from app.cli.mcp.server import build_server
from app.domain.party import Party
from app.jobs.worker import work_off
from app.services import access, payments, tokens
from app.services.reminders import policy
from tests.services.steps import everything_of, issued
from tests.support.builders import draft
from tests.support.smtp import mailbox as mailbox

ROOT = Path(__file__).parents[2]
WORK = {"text": "3 hours of design for Acme at $10.10"}


@pytest.fixture
def overrides(mailbox):
    return mailbox.settings


def converse(server, conversation):
    async def connected():
        async with Client(server, read_timeout_seconds=60) as client:
            await conversation(client)

    # On its own thread, as Playwright may be running a loop on this one.
    with ThreadPoolExecutor(1) as pool:
        pool.submit(asyncio.run, connected()).result()


async def answer(client, tool, **arguments):
    result = await client.call_tool(tool, arguments)
    assert not result.is_error, result.content
    return result.structured_content


async def refusal(client, tool, **arguments):
    result = await client.call_tool(tool, arguments)
    assert result.is_error
    return result.content[0].text


def test_the_sdks_client_drives_the_manuals_set_up_over_stdio(owner, database_url, tmp_path):
    payments.record_payment(owner, issued(owner).id, Decimal("40.10"))
    manual = (ROOT / "docs/commands.md").read_text()
    entry = json.loads(re.search(r"```json\n(.*?)```", manual, re.DOTALL)[1])["mcpServers"]["invoiceforge"]
    variables = dict.fromkeys(entry["env"], access.create_api_token(owner)) | {"PYTHONPATH": str(ROOT)}
    variables |= {"INVOICEFORGE_DATABASE_URL": database_url, "INVOICEFORGE_DATA_DIR": str(tmp_path)}

    async def conversation(client):
        offered = {tool.name: tool.annotations.read_only_hint for tool in (await client.list_tools()).tools}
        assert offered == {name: said == "Yes" for name, said in re.findall(r"\| `(\w+)` \| (Yes|No) ", manual)}
        assert (
            "Paid: 40.10 USD. Still owed: 59.90 USD" in (await answer(client, "payment_status", invoice="1"))["summary"]
        )
        assert (await answer(client, "draft_reminder", invoice=1))["reminder"]["state"] == "waiting"
        assert "There is no such invoice: 7." in await refusal(client, "payment_status", invoice="7")
        tokens.revoke_token(owner, tokens.list_tokens(owner)[0].id)
        assert "revoked" in await refusal(client, "find_invoices")

    arguments = ["-m", "app", *entry["args"]]
    converse(StdioServerParameters(command=sys.executable, args=arguments, env=variables, cwd=tmp_path), conversation)


def test_the_tools_give_the_books_figures_and_send_nothing(owner, outsider, runtime, clock, mailbox):
    policy.set_automatic(owner, on=True)
    for _ in range(2):
        issued(owner, draft(client=Party("Acme", "ap@acme.example")))
    theirs = issued(outsider)
    clock.advance(days=50)

    async def conversation(client):
        asked = await answer(client, "draft_invoice", text="2 hours of tuning for Zed")
        assert not asked["created"]
        answers = {asked["questions"][0]["key"]: "10.10"}
        made = (await answer(client, "draft_invoice", text="2 hours of tuning for Zed", answers=answers))["invoice"]
        assert (made["total"], made["status"]) == ("20.20", "draft")
        assert [each["id"] for each in (await answer(client, "find_invoices", search="Zed"))["invoices"]] == [
            made["id"]
        ]
        overdue = await answer(client, "list_overdue", limit=1)
        assert overdue["totals"] == [{"currency": "USD", "amount": "200.00", "invoices": 2}]
        assert (await answer(client, "list_overdue", after=overdue["next"]))["invoices"][0]["name"] == "INV-0001"
        assert "15–30 days: 200.00 USD" in (await answer(client, "explain_ageing"))["summary"]
        assert (await answer(client, "draft_reminder", invoice="INV-0001"))["reminder"]["state"] == "waiting"
        assert "no such invoice" in await refusal(client, "draft_reminder", invoice=theirs.id)

    converse(build_server(runtime, access.create_api_token(owner)), conversation)
    work_off(runtime)
    assert mailbox.offered == []


def test_a_read_token_only_reads_and_some_token_is_needed(cli, owner, runtime):
    issued(owner)

    async def conversation(client):
        assert len((await answer(client, "find_invoices"))["invoices"]) == 1
        before = everything_of(owner)
        assert "read-only" in await refusal(client, "draft_invoice", **WORK)
        assert "read-only" in await refusal(client, "draft_reminder", invoice="1")
        assert everything_of(owner) == before

    converse(build_server(runtime, access.create_api_token(owner, read_only=True)), conversation)
    for token in ("", "ifk_wrong"):
        assert cli("mcp", 5, env={"INVOICEFORGE_TOKEN": token}).stdout == ""
