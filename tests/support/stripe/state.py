"""What every area shares: routes, the objects of each Stripe account, lists and `expand`."""

import operator
import secrets
import time
from copy import deepcopy
from dataclasses import dataclass, field
from html import escape

from tests.support.stripe.errors import ApiError, no_such
from tests.support.stripe.shapes import listing, shaped

_BOUNDS = {"gt": operator.gt, "gte": operator.ge, "lt": operator.lt, "lte": operator.le}


@dataclass
class Request:
    method: str
    path: str
    params: dict = field(default_factory=dict)
    account: str | None = None
    """The Stripe-Account header."""
    idempotency_key: str | None = None


@dataclass
class Redirect:
    url: str


def route(line, params=None):
    """`params` names the SDK's type for them. A route without is a hosted page, and needs no key."""

    def mark(method):
        method.route = (*line.split(), params)
        return method

    return mark


def page(title, text, *buttons):
    choices = "".join(f'<button name="choice" value="{escape(each)}">{escape(each)}</button>' for each in buttons)
    return (
        f'<!doctype html><html lang="en"><title>{escape(title)}</title><link rel="icon" href="data:,">'
        f'<h1>{escape(title)}</h1><p>{escape(text)}</p><form method="post">{choices}</form></html>'
    )


class State:
    def __init__(self, url):
        self.url = url
        self.key = "sk_test_fake"
        self.now = time.time
        self.objects = {}
        self.owners = {}
        self.hidden = {}
        """By id: what Stripe knows of an object and shows only when it is expanded, or never."""

    @property
    def live(self):
        return "_live_" in self.key

    def timestamp(self):
        return int(self.now())

    def add(self, class_name, prefix, owner, /, **fields):
        made = shaped(class_name, **{"id": f"{prefix}_{secrets.token_hex(12)}"} | fields)
        usual = {"created": self.timestamp(), "livemode": self.live, "metadata": {}}
        made |= {name: value for name, value in usual.items() if name in made and name not in fields}
        self.objects[made["id"]], self.owners[made["id"]], self.hidden[made["id"]] = made, owner, {}
        return made

    def get(self, id):
        return self.objects[id]

    def all(self, kind):
        """Oldest first, of every account."""
        return [each for each in list(self.objects.values()) if each["object"] == kind]

    def find(self, request, kind, id):
        found = self.objects.get(id)
        if not found or found["object"] != kind or self.owners[id] != request.account:
            raise no_such(kind, id)
        return found

    def update(self, found, params):
        for name, value in params.items():
            if name == "metadata":
                found[name] = {key: each for key, each in (found[name] | value).items() if each} if value else {}
            elif name in found:
                found[name] = None if value == "" else value
        return found

    def page_of(self, request, kind, *filters, where=lambda each: True):
        """Newest first. Each of `filters` is a parameter that must equal the field of the same name."""
        params = request.params
        limit = params.get("limit", 10)
        if not 1 <= limit <= 100:
            raise ApiError("Invalid limit: must be between 1 and 100", param="limit")
        rows = [each for each in reversed(self.all(kind)) if self.owners[each["id"]] == request.account]
        if after := params.get("starting_after"):
            rows = rows[rows.index(self.find(request, kind, after)) + 1 :]
        if before := params.get("ending_before"):
            rows = rows[: rows.index(self.find(request, kind, before))]
        rows = [
            each
            for each in rows
            if all(each[name] == params[name] for name in filters if name in params)
            and _within(each.get("created"), params.get("created", {}))
            and where(each)
        ]
        return listing(rows[-limit:] if before else rows[:limit], request.path, len(rows) > limit)

    def expanded(self, answer, paths):
        answer = deepcopy(answer)
        for path in paths:
            if path.count(".") > 3:
                raise ApiError(f"You cannot expand more than 4 levels of a property. Property: {path}")
            self._expand(answer, path.split("."))
        return answer

    def _expand(self, node, path):
        if isinstance(node, list):
            for each in node:
                self._expand(each, path)
        elif node and path:
            name = path[0]
            value = self.hidden.get(node.get("id"), {}).get(name, node.get(name))
            if name not in node or (isinstance(value, str) and value not in self.objects):
                raise ApiError(f"This property cannot be expanded ({name}).")
            node[name] = deepcopy(self.objects[value] if isinstance(value, str) else value)
            self._expand(node[name], path[1:])


def _within(created, bounds):
    if isinstance(bounds, int):
        return created == bounds
    return all(_BOUNDS[name](created, bound) for name, bound in bounds.items())
