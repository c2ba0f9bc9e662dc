"""Routes for the assistant."""

from dataclasses import asdict
from typing import Literal

from flask import Response
from pydantic import Field

from app.api import shapes
from app.api.declaring import route, sent_body
from app.api.replies import answer_once
from app.api.routing import caller, spend
from app.api.schemas import Schema
from app.documents.flat import Json
from app.services.assistant import conversation
from app.throttle import Allowance


class AssistantRequest(Schema):
    text: str = Field(max_length=conversation.MAX_REQUEST)


class AssistantLink(shapes.Shape):
    label: str = Field(description="As it appears in the reply.")
    kind: Literal["invoice", "client", "reminder"]
    id: str
    path: str = Field(description="Where the API serves that record.")


class AssistantReply(shapes.Shape):
    reply: str
    links: list[AssistantLink]
    choices: list[str] = Field(description="Things to say next. Send one as `text`.")
    understood: bool
    awaits_confirmation: bool = Field(description="If true, nothing was done yet. Send “yes” to go ahead.")


@route(
    "POST /assistant",
    "Ask or order in plain words",
    body=AssistantRequest,
    reply=AssistantReply,
    example={"text": "who owes me money?"},
    own_transaction=True,
    personal=True,
)
def ask_assistant(given: AssistantRequest) -> Response:
    """The conversation is the token's user's, the same as on the pages. A read token can ask, but changes nothing."""
    spend(Allowance.GENERATION)
    return answer_once(sent_body(), lambda: _present(conversation.ask(caller(), given.text)))


@route("DELETE /assistant", "Forget the conversation", status=204, personal=True)
def forget_conversation() -> None:
    conversation.forget(caller())


def _present(reply: conversation.Reply) -> Json:
    return {
        "reply": reply.text,
        "links": [asdict(link) | {"path": f"/api/{link.kind}s/{link.id}"} for link in reply.links],
        "choices": list(reply.choices),
        "understood": reply.understood,
        "awaits_confirmation": reply.awaits_yes,
    }
