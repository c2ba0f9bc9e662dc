"""One declaration for each route, which both validates its requests and describes it.

    @route("POST /clients", "Create a client", body=ClientFields, reply=SavedClient, status=201, example={"name": "Jo"})
    def create_client(given: ClientFields) -> Json: ...

A view gets its path's parameters, the validated body as `given` and the validated query as `query`. It returns JSON,
a finished `Response`, or None with status 204. Its docstring goes into the reference, under the first line of its
module's. A POST runs in one transaction, once for each Idempotency-Key.

spectree is not used: it parses bodies and words errors itself, past our exact numbers and problem documents.
"""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from typing import Any

from flask import Response, g, request
from pydantic import BaseModel

from app.api import replies
from app.api.bodies import json_body, validated
from app.api.routing import api, caller
from app.api.schemas import Schema
from app.documents.flat import Json
from app.domain.roles import Duty

View = Callable[..., Any]


@dataclass(frozen=True)
class Route:
    method: str
    rule: str
    summary: str
    view: View
    body: type[BaseModel] | tuple[type[BaseModel], ...] | None = None
    """With several, the view reads the body and picks among them. A POST with none takes an empty body."""
    upload: bool = False
    """It takes a multipart form with a `file`, in place of JSON."""
    query: type[BaseModel] | None = None
    reply: type[BaseModel] | str | None = None
    """The shape of the JSON, or a file's media type."""
    status: int = 200
    example: Json = field(default_factory=dict)
    """A body that works. The reference shows it, and the tests send it."""
    created: str = ""
    """The key of the new record, where that is only a part of the answer."""
    created_in: str = ""
    """The list that the new record joins, where that is not this route's own path."""
    personal: bool = False
    """It changes only what is the user's own, so a read token may call it."""
    own_transaction: bool = False
    """For a POST with slow work to do first, outside any transaction. The view calls `write_once` itself."""

    @property
    def name(self) -> str:
        return self.view.__name__

    @property
    def topic(self) -> str:
        """“Routes for saved clients.” gives “Saved clients”."""
        title = (inspect.getdoc(inspect.getmodule(self.view)) or "").partition("\n")[0].partition(". ")[0]
        title = title.removeprefix("Routes for ").removesuffix(".")
        return title[:1].upper() + title[1:]

    @property
    def bodies(self) -> tuple[type[BaseModel], ...]:
        return self.body if isinstance(self.body, tuple) else (self.body,) if self.body else ()


ROUTES: dict[str, Route] = {}
"""By endpoint, in the order of declaration."""


def route(address: str, summary: str, **more: Any) -> Callable[[View], Callable[..., Response]]:
    """`address` is a method and a rule under /api. `more` holds the other fields of `Route`."""
    method, rule = address.split(" ", 1)

    def declare(view: View) -> Callable[..., Response]:
        declared = Route(method, rule, summary, view, **more)

        @wraps(view)
        def serve(*ids: str, **named_ids: str) -> Response:
            return _serve(declared, ids, named_ids)

        ROUTES[f"{api.name}.{declared.name}"] = declared
        api.add_url_rule(rule, declared.name, serve, methods=[method])
        return serve

    return declare


def sent_body() -> Json:
    """The body as it came, for a view that calls `write_once` itself."""
    body: Json = g.api_body
    return body


def _serve(declared: Route, ids: tuple[str, ...], named_ids: dict[str, str]) -> Response:
    if declared.method != "GET" and not declared.personal:
        # The use case would refuse too, but only after reading a file or asking a model.
        caller().require(Duty.BILLING)
    arguments = named_ids | _validated(declared)
    if declared.method == "POST" and not declared.own_transaction:
        response = replies.write_once(
            sent_body(), lambda: declared.view(*ids, **arguments), declared.status, created=declared.created
        )
        if declared.created_in:
            response.location = f"{api.url_prefix}{declared.created_in}/{response.location.rpartition('/')[2]}"
        return response
    answer = declared.view(*ids, **arguments)
    if answer is None:
        return Response(status=declared.status)
    return answer if isinstance(answer, Response) else replies.reply(answer)


def _validated(declared: Route) -> dict[str, Any]:
    arguments: dict[str, Any] = {}
    if declared.query:
        arguments["query"] = validated(declared.query, request.args.to_dict())
    if declared.method == "POST" and not declared.upload and not isinstance(declared.body, tuple):
        g.api_body = json_body()
        given = validated(declared.body or Schema, g.api_body)
        if declared.body:
            arguments["given"] = given
    return arguments
