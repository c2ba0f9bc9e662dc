"""Routes for approvals. Where the account requires one, a plain void or credit note answers 409."""

from pydantic import StrictBool

from app.api.corrections import Settling
from app.api.credit_notes import CreditFields, wanted_in
from app.api.declaring import route
from app.api.routing import caller
from app.api.schemas import Schema
from app.api.shapes import Money, Shape
from app.documents.flat import Json, flat_money
from app.domain.approval import Action, Decision
from app.domain.errors import InvalidInput
from app.services.approvals import policy, requests


class Voiding(Settling):
    redraft: StrictBool = False


class Wish(Schema):
    void: Voiding | None = None
    credit: CreditFields | None = None


class PolicyFields(Schema):
    required: StrictBool


class Approval(Shape):
    id: str
    invoice_id: str
    action: Action
    amount: Money
    currency: str
    reason: str
    asked_by: str
    decision: Decision


class Approvals(Shape):
    required: bool
    items: list[Approval]


@route("GET /approvals", "List what waits for approval", reply=Approvals)
def list_approvals() -> Json:
    return {"required": policy.is_required(caller()), "items": [*map(_present, requests.list_waiting(caller()))]}


@route(
    "POST /approvals/policy",
    "Require approval, or stop",
    body=PolicyFields,
    reply=PolicyFields,
    example={"required": False},
)
def set_approval_policy(given: PolicyFields) -> Json:
    """It applies only while the account has more than one member."""
    policy.set_required(caller(), required=given.required)
    return {"required": policy.is_required(caller())}


@route(
    "POST /invoices/<invoice_id>/approvals",
    "Ask for a void or a credit note",
    body=Wish,
    reply=Approval,
    status=202,
    example={"credit": {"amount": "10", "reason": "Goodwill"}},
)
def ask_for_approval(invoice_id: str, given: Wish) -> Json:
    if given.credit and not given.void:
        return _present(requests.request_credit(caller(), invoice_id, wanted_in(given.credit)))
    if (void := given.void) and not given.credit:
        return _present(
            requests.request_void(caller(), invoice_id, void.reason, payments=void.payments, redraft=void.redraft)
        )
    raise InvalidInput("", "Give either void or credit.")


@route("POST /approvals/<approval_id>/approve", "Approve another person's request, and carry it out", reply=Approval)
def approve_request(approval_id: str) -> Json:
    return _present(requests.approve(caller(), approval_id))


@route("POST /approvals/<approval_id>/decline", "Decline or withdraw a request", reply=Approval)
def decline_request(approval_id: str) -> Json:
    return _present(requests.decline(caller(), approval_id))


def _present(approval: requests.Approval) -> Json:
    requested = approval.requested
    return {
        "id": approval.id,
        "invoice_id": approval.invoice_id,
        "action": requested.action.value,
        "amount": flat_money(requested.amount, approval.currency),
        "currency": approval.currency,
        "reason": requested.reason,
        "asked_by": approval.asker,
        "decision": approval.decision.value,
    }
