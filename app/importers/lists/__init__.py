"""Lists that people bring from other tools: their clients and their prices."""

from app.importers.lists.clients import ListedClient, read_clients
from app.importers.lists.items import ListedItem, read_items
from app.importers.lists.listing import Listing

__all__ = ["ListedClient", "ListedItem", "Listing", "read_clients", "read_items"]
