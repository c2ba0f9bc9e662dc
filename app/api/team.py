"""Routes for members and invitations."""

from dataclasses import asdict

from flask import Response

from app.api import shapes
from app.api.declaring import route
from app.api.replies import reply_with_page
from app.api.routing import caller
from app.api.schemas import Schema
from app.api.values import Text
from app.documents.flat import Json
from app.domain.roles import Role
from app.services.paging import Page
from app.services.team import inviting, members


class RoleChoice(Schema):
    role: Role


class NewInvitation(RoleChoice):
    email: Text


class Member(shapes.Shape):
    id: str
    email: str
    role: Role
    is_you: bool


class Invitation(shapes.Shape):
    id: str
    email: str | None
    role: Role
    expires_on: str


@route("GET /members", "List the members", reply=shapes.page_of(Member))
def list_members() -> Response:
    return reply_with_page(Page(members.list_members(caller()), None), asdict)


@route(
    "POST /members/<member_id>", "Change a member's role", body=RoleChoice, reply=Member, example={"role": "finance"}
)
def change_role(member_id: str, given: RoleChoice) -> Json:
    """The last owner's cannot be changed."""
    return asdict(members.change_role(caller(), member_id, given.role))


@route("DELETE /members/<member_id>", "Remove a member", status=204)
def remove_member(member_id: str) -> None:
    """Their logins and tokens for this account end at once."""
    members.remove_member(caller(), member_id)


@route("GET /invitations", "List open invitations", reply=shapes.page_of(Invitation))
def list_invitations() -> Response:
    return reply_with_page(Page(inviting.list_invitations(caller()), None), _present)


@route(
    "POST /invitations",
    "Invite someone by e-mail",
    body=NewInvitation,
    reply=Invitation,
    status=201,
    example={"email": "colleague@example.com", "role": "member"},
)
def create_invitation(given: NewInvitation) -> Json:
    """It needs the Team plan. A link is made on the Team page, so none is kept with an Idempotency-Key's answer."""
    return _present(inviting.invite_by_mail(caller(), given.email, given.role))


@route("GET /invitations/<invitation_id>", "Read an open invitation", reply=Invitation)
def read_invitation(invitation_id: str) -> Json:
    return _present(inviting.get_invitation(caller(), invitation_id))


@route("DELETE /invitations/<invitation_id>", "Revoke an invitation", status=204)
def revoke_invitation(invitation_id: str) -> None:
    inviting.revoke_invitation(caller(), invitation_id)


def _present(invitation: inviting.Invitation) -> Json:
    return asdict(invitation) | {"expires_on": invitation.expires_on.isoformat()}
