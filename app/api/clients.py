"""Routes for saved clients."""

from dataclasses import asdict

from flask import Response, request

from app.api.bodies import json_body, validated
from app.api.replies import reply, reply_with_page, write_once
from app.api.routing import api, caller
from app.api.schemas import ClientFields, ListQuery
from app.documents.flat import Json, flat_money
from app.domain.party import Party
from app.services import clients
from app.services.clients import Client


@api.get("/clients")
def list_clients() -> Response:
    query = validated(ListQuery, request.args.to_dict())
    return reply_with_page(clients.list_clients(caller(), query.search, query.after, query.limit), _present)


@api.post("/clients")
def create_client() -> Response:
    party = Party(**validated(ClientFields, body := json_body()).model_dump())
    return write_once(body, lambda: _present(clients.create_client(caller(), party)), 201)


@api.get("/clients/<client_id>")
def read_client(client_id: str) -> Response:
    return reply(_present(clients.get_client(caller(), client_id)))


@api.post("/clients/<client_id>")
def update_client(client_id: str) -> Response:
    changes = validated(ClientFields, body := json_body()).model_dump(exclude_unset=True)
    return write_once(body, lambda: _present(clients.update_client(caller(), client_id, **changes)))


def _present(client: Client) -> Json:
    owed = [
        {"currency": each.currency, "amount": flat_money(each.amount, each.currency)} for each in client.outstanding
    ]
    return {"id": client.id, **asdict(client.party), "outstanding": owed}
