"""Inviting, joining, changing roles, leaving and switching, as people do it."""

import json
import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from io import BytesIO
from zipfile import ZipFile

import pytest

from app.domain.errors import InvalidInput, Refusal
from app.domain.plans import Plan
from app.domain.roles import Role
from app.jobs.mail import HANDLERS
from app.services import access, accounts, clients, closing, exporting, outbox
from app.services.errors import Conflict
from app.services.signin.links import DeadLink
from app.services.team import belonging, inviting, joining, members
from tests.api.calls import Caller, answer, problem
from tests.support.builders import PASSWORD, new_member, new_owner
from tests.support.pages import Visitor
from tests.support.smtp import mailbox as mailbox
from tests.support.smtp import text_of


@pytest.fixture
def overrides(mailbox):
    return mailbox.settings | {"mails_a_day": 2}


@pytest.fixture
def owner(runtime):
    return new_owner(runtime, Plan.TEAM)


def id_of(actor):
    return next(each.id for each in members.list_members(actor) if each.is_you)


def secret_for(owner, role=Role.MEMBER):
    return inviting.invite_by_link(owner, role)[1].partition("=")[2]


def at_once(*steps):
    def run(step):
        with suppress(Refusal):
            step()

    with ThreadPoolExecutor(len(steps)) as pool:
        list(pool.map(run, steps))


def test_a_mailed_invitation_admits_its_address_once(app, runtime, user, outsider, mailbox):
    user.open("/dashboard/team").press("Send invitation", {"email": "New@Example.com", "role": "finance"})
    outbox.work_off(runtime, HANDLERS)
    link = re.search(r"/join\?token=\w+", text_of(mailbox.to("new@example.com")[0]))[0]
    secret = link.partition("=")[2]
    with pytest.raises(Conflict, match=r"is for new@example\.com"):
        joining.accept(outsider, secret)
    with pytest.raises(InvalidInput, match=r"is for new@example\.com"):
        joining.sign_up_and_accept(runtime, secret, "other@example.com", PASSWORD)

    page = Visitor(app).open(link).press("Join", {"password": PASSWORD})
    assert page.path == "/dashboard"
    assert not page.all("details", **{"class": "switcher"})
    assert [each.role for each in belonging.list_accounts(accounts.actor_for(runtime, "new@example.com"))] == [
        "finance"
    ]
    assert Visitor(app).open(link).status == 410


def test_invitations_need_the_plan_a_verified_sender_and_room_in_the_daily_limit(runtime, owner, outsider):
    with pytest.raises(members.NeedsTeamPlan):
        secret_for(outsider)
    with pytest.raises(Conflict, match="Verify"):
        inviting.invite_by_mail(new_owner(runtime, Plan.TEAM, verified=False), "a@example.com", "member")
    for _ in range(2):
        inviting.invite_by_mail(owner, "a@example.com", "member")
    with pytest.raises(Conflict, match="daily limit"):
        inviting.invite_by_mail(owner, "b@example.com", "member")
    assert [each.email for each in inviting.list_invitations(owner)] == ["a@example.com"]


def test_a_link_ends_when_revoked_when_its_maker_steps_down_and_after_a_week(runtime, owner, clock):
    second = new_member(owner, Role.OWNER)
    revoked, orphaned, old = secret_for(owner), secret_for(second), secret_for(owner)
    inviting.revoke_invitation(owner, inviting.list_invitations(owner)[0].id)
    members.change_role(owner, id_of(second), "finance")
    for secret in revoked, orphaned:
        with pytest.raises(DeadLink):
            joining.look_at(runtime, secret)
    assert joining.look_at(runtime, old).role == "member"
    clock.advance(days=7)
    with pytest.raises(DeadLink):
        joining.look_at(runtime, old)


def test_a_form_left_open_does_not_write_into_the_account_switched_to(app, owner, outsider):
    visitor = Visitor(app).log_in(outsider)
    left_open = visitor.open("/dashboard/clients/new")
    assert (
        visitor.post("/dashboard/team/switch", {"csrf_token": visitor.csrf_token, "account": owner.account_id}).status
        == 404
    )
    joined = visitor.open(f"/join?token={secret_for(owner)}").press("Join")
    assert len(joined.all("button", name="account")) == 2

    held = visitor.post(left_open.path, {"csrf_token": left_open.value("csrf_token"), "name": "Mine"})
    assert (held.status, held.press("Then send it again").status) == (409, 409)
    held.press("Switch back, in a new tab")
    held.press("Then send it again")
    assert [len(clients.list_clients(each).items) for each in (owner, outsider)] == [0, 1]


def test_a_new_role_a_downgrade_and_removal_apply_to_the_next_request(app, owner):
    member = new_member(owner, Role.MEMBER)
    visitor, api, member_id = Visitor(app).log_in(member), Caller(app, member), id_of(member)
    for change, status in (
        (lambda: members.change_role(owner, member_id, "read_only"), 403),
        (lambda: members.change_role(owner, member_id, "finance"), 200),
        (lambda: accounts.set_plan(owner, Plan.PRO), 403),
        (lambda: accounts.set_plan(owner, Plan.TEAM), 200),
    ):
        change()
        assert api.post("/account", {"name": "Studio"}).status_code == status
        assert ("New invoice" in visitor.open("/dashboard/team").text) == (status == 200)
    members.remove_member(owner, member_id)
    problem(api.get("/account"), 401)
    assert visitor.open("/dashboard").path == "/login"
    alone = access.check_password(owner.runtime, member.email, PASSWORD)
    assert (alone.role, alone.account_id == owner.account_id) == ("owner", False)


@pytest.mark.both_databases
def test_races_leave_one_owner_and_use_a_link_once(runtime, owner, outsider):
    second, third = new_member(owner, Role.OWNER), new_owner(runtime)
    with pytest.raises(Conflict, match="needs an owner"):
        members.leave(outsider)
    secret = secret_for(owner)
    at_once(lambda: joining.accept(outsider, secret), lambda: joining.accept(third, secret))
    first_id, second_id = id_of(owner), id_of(second)
    at_once(
        lambda: members.remove_member(owner, second_id),
        lambda: members.remove_member(second, first_id),
        lambda: members.leave(owner),
        lambda: members.leave(second),
    )
    assert [each.role for each in members.list_members(owner)] == ["owner", "member"]


@pytest.mark.both_databases
def test_the_export_has_only_ones_own_conversation_and_deletion_keeps_those_who_belong_elsewhere(app, runtime, owner):
    member = new_member(owner, Role.READ_ONLY)
    for each in owner, member:
        answer(Caller(app, each).post("/assistant", {"text": "thanks"}))
    exporting.export(owner, archive := BytesIO())
    assert [row["user_id"] for row in json.loads(ZipFile(archive).read("records/conversations.json"))] == [
        owner.user_id
    ]

    own = belonging.start_own_account(member)
    with pytest.raises(Conflict, match="own an account"):
        belonging.start_own_account(member)
    closing.delete_account(owner, PASSWORD)
    assert access.check_password(runtime, member.email, PASSWORD) == own
