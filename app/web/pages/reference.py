"""The API's reference, drawn from its OpenAPI description."""

import json

from flask import Blueprint, current_app, render_template
from markupsafe import Markup, escape

from app.documents.flat import Json

pages = Blueprint("reference", __name__)


@pages.get("/docs/api")
def show() -> str:
    description = current_app.extensions["openapi"]()
    topics: dict[str, list[Json]] = {tag["name"]: [] for tag in description["tags"]}
    for path, operations in description["paths"].items():
        for method, operation in operations.items():
            topics[operation["tags"][0]].append(operation | {"method": method.upper(), "path": path})
    return render_template("reference/api.html", api=description, topics=topics, prose=_prose, as_json=_as_json)


def _prose(text: str) -> Markup:
    """Descriptions are Markdown, of which only `code` is used."""
    parts = enumerate(text.split("`"))
    return Markup().join(Markup("<code>{}</code>").format(part) if index % 2 else escape(part) for index, part in parts)


def _as_json(value: object) -> str:
    return json.dumps(value, indent=2, ensure_ascii=False)
