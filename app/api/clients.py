"""Routes for clients."""

from dataclasses import asdict

from flask import Response
from pydantic import Field

from app.api import shapes
from app.api.declaring import route
from app.api.presenting import present_sums
from app.api.replies import reply_with_page
from app.api.routing import caller
from app.api.schemas import ClientFields, ListQuery, PartyFields
from app.documents.flat import Json
from app.domain.party import Party
from app.services import clients
from app.services.clients import Client, Preferences


class SavedClient(shapes.Party):
    id: str
    name: str
    is_business: bool | None = Field(description="Null means a business if it has a tax id.")
    currency: str
    language: str
    outstanding: list[shapes.Amount]
    warnings: list[str] = Field(description="A tax id that fails its country's check is kept, and named here.")


@route("GET /clients", "List clients", query=ListQuery, reply=shapes.page_of(SavedClient))
def list_clients(query: ListQuery) -> Response:
    return reply_with_page(clients.list_clients(caller(), query.search, query.after, query.limit), _present)


@route("POST /clients", "Create a client", body=ClientFields, reply=SavedClient, status=201, example={"name": "Globex"})
def create_client(given: ClientFields) -> Json:
    party = Party(**given.named(*PartyFields.model_fields))
    return _present(
        clients.create_client(caller(), party, Preferences(given.is_business, given.currency, given.language))
    )


@route("GET /clients/<client_id>", "Read a client", reply=SavedClient)
def read_client(client_id: str) -> Json:
    return _present(clients.get_client(caller(), client_id))


@route("POST /clients/<client_id>", "Update a client", body=ClientFields, reply=SavedClient, example={"city": "Leeds"})
def update_client(client_id: str, given: ClientFields) -> Json:
    """Drafts follow. Issued invoices keep what they had."""
    return _present(clients.update_client(caller(), client_id, **given.model_dump(exclude_unset=True)))


@route("DELETE /clients/<client_id>", "Delete a client who has no invoices", status=204)
def delete_client(client_id: str) -> None:
    clients.delete_client(caller(), client_id)


def _present(client: Client) -> Json:
    return {
        "id": client.id,
        **asdict(client.party),
        **asdict(client.preferences),
        "outstanding": present_sums(client.outstanding),
        "warnings": [warning] if (warning := client.tax_id_warning) else [],
    }
