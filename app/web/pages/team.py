"""The account's members and invitations."""

from flask import flash, render_template
from flask.typing import ResponseReturnValue

from app.domain.roles import Role
from app.services.errors import Conflict
from app.services.team import inviting, members
from app.web.forms.form import Form
from app.web.responses import see
from app.web.visitor import actor, private_pages

pages = private_pages("team", "/team")


@pages.get("")
def show() -> str:
    return _page(Form())


@pages.post("/invitations")
def invite() -> ResponseReturnValue:
    form = Form.posted()
    try:
        with form.noting_errors():
            if form["by"] == "link":
                # No redirect: the secret would have to travel in the cookie.
                return _page(form, new_link=inviting.invite_by_link(actor(), form["role"])[1])
            sent = inviting.invite_by_mail(actor(), form["email"], form["role"])
            return _done(f"The invitation is on its way to {sent.email}.")
    except Conflict as refusal:
        return _page(form, problem=str(refusal)), 409
    return _page(form), 422


@pages.post("/invitations/<invitation_id>/revoke")
def revoke(invitation_id: str) -> ResponseReturnValue:
    inviting.revoke_invitation(actor(), invitation_id)
    return _done("The invitation is revoked.")


@pages.post("/members/<member_id>/role")
def change_role(member_id: str) -> ResponseReturnValue:
    member = members.change_role(actor(), member_id, Form.posted()["role"])
    return _done(f"The role of {member.email} is now {member.role.label}.")


@pages.post("/members/<member_id>/remove")
def remove(member_id: str) -> ResponseReturnValue:
    members.remove_member(actor(), member_id)
    return _done("The member is removed.")


def _done(message: str) -> ResponseReturnValue:
    flash(message, "success")
    return see("team.show")


def _page(form: Form, **more: str) -> str:
    form.values.setdefault("role", Role.MEMBER)
    return render_template(
        "team/show.html",
        form=form,
        members=members.list_members(actor()),
        invitations=inviting.list_invitations(actor()),
        roles={role.value: role.label for role in Role},
        lasts_days=inviting.LASTS.days,
        **more,
    )
