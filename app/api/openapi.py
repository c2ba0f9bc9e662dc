"""The OpenAPI 3.1 description, generated from the routes' declarations."""

import inspect
import re
from functools import cache
from http import HTTPStatus
from importlib.metadata import version
from typing import Any

from flask import Response
from pydantic import ConfigDict, Field
from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from app.api.declaring import ROUTES, Route
from app.api.replies import reply
from app.api.routing import api
from app.api.shapes import Shape
from app.documents.flat import Json

_PARAMETER = re.compile(r"<(?:[^<>:]+:)?(\w+)>")
_JSON = "application/json"
_FILE = {"type": "string", "format": "binary"}
_INTRODUCTION = (
    "Send JSON with the header `Authorization: Bearer TOKEN`. Money is a decimal string in major units, and dates are "
    "ISO. A key that is not known is refused by name. A list gives `items`, and in `next` the address of its following "
    "page. Any POST takes an `Idempotency-Key`. Errors are RFC 9457 problem documents, with the cause in `detail`."
)
_KEY = {
    "name": "Idempotency-Key",
    "in": "header",
    "description": "For 30 days, the same request with the same key gets the first answer again.",
    "schema": {"type": "string", "minLength": 1, "maxLength": 255},
}
_PROBLEMS = {
    400: "The body cannot be read.",
    401: "The token is missing, wrong or revoked.",
    402: "The plan does not allow it, as when the month's free invoices are used until `resets_on`.",
    403: "The token is read-only, or its user may not do this.",
    404: "No such record in this account.",
    409: "The record's state does not allow it, or it has a newer `version`.",
    413: "The body is too large.",
    415: "The body is not sent as `application/json`.",
    422: "It cannot be done yet. `questions` says why, and `errors` names the fields.",
    429: "Over a rate limit, for `Retry-After` seconds.",
    503: "A service that this needs is not set up, or does not answer.",
}
_ONLY_ON_WRITES = {400, 402, 403, 413, 415}


class FieldError(Shape):
    field: str
    detail: str


class Problem(Shape):
    """RFC 9457. Some problems add keys, such as `version` or `question_details`."""

    model_config = ConfigDict(extra="allow")
    type: str
    title: str
    status: int
    detail: str
    questions: list[str] = Field(default=[])
    errors: list[FieldError] = Field(default=[])


class _Schemas(GenerateJsonSchema):
    def normalize_name(self, name: str) -> str:
        """Of two classes named State, one is BankState, in place of its whole import path."""
        return super().normalize_name("".join(part[:1].upper() + part[1:] for part in name.split(".")[-2:]))

    def field_title_should_be_set(self, schema: object) -> bool:
        return False


@api.get("/openapi.json")
def read_description() -> Response:
    return reply(description())


@cache
def description() -> Json:
    """Shared between requests, so do not change it."""
    routes = ROUTES.values()
    models: list[Any] = [
        Problem,
        *(model for each in routes for model in (*each.bodies, each.reply) if isinstance(model, type)),
    ]
    found, schemas = models_json_schema(
        [(model, "validation") for model in dict.fromkeys(models)],
        ref_template="#/components/schemas/{model}",
        schema_generator=_Schemas,
    )
    references = {model: reference for (model, _), reference in found.items()}
    paths: dict[str, Json] = {}
    for each in routes:
        paths.setdefault(path_of(each), {})[each.method.lower()] = _operation(each, references)
    problem = {"application/problem+json": {"schema": references[Problem]}}
    return {
        "openapi": "3.1.0",
        "info": {"title": "InvoiceForge API", "version": version("invoiceforge"), "description": _INTRODUCTION},
        "security": [{"token": []}],
        "tags": [{"name": topic} for topic in sorted({each.topic for each in routes})],
        "paths": paths,
        "components": {
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
            "schemas": schemas["$defs"],
            "responses": {str(code): {"description": text, "content": problem} for code, text in _PROBLEMS.items()},
        },
    }


def path_of(route: Route) -> str:
    return _PARAMETER.sub(r"{\1}", f"{api.url_prefix}{route.rule}")


def _operation(route: Route, references: dict[Any, Json]) -> Json:
    success: Json = {"description": HTTPStatus(route.status).phrase}
    if isinstance(route.reply, str):
        success["content"] = {route.reply: {"schema": _FILE}}
    elif route.reply:
        success["content"] = {_JSON: {"schema": references[route.reply]}}
    problems = [code for code in _PROBLEMS if route.method != "GET" or code not in _ONLY_ON_WRITES]
    return {
        "operationId": route.name,
        "summary": route.summary,
        "description": " ".join((inspect.getdoc(route.view) or "").split()),
        "tags": [route.topic],
        "parameters": _parameters(route),
        **_request_body(route, [references[model] for model in route.bodies]),
        "responses": {str(route.status): success}
        | {str(code): {"$ref": f"#/components/responses/{code}"} for code in problems},
    }


def _request_body(route: Route, schemas: list[Json]) -> Json:
    if route.upload:
        form = {"type": "object", "properties": {"file": _FILE}, "required": ["file"]}
        return {"requestBody": {"required": True, "content": {"multipart/form-data": {"schema": form}}}}
    if not schemas:
        return {}
    content = {"schema": {"anyOf": schemas} if schemas[1:] else schemas[0], "example": route.example}
    required = any(each.is_required() for model in route.bodies for each in model.model_fields.values())
    return {"requestBody": {"required": required, "content": {_JSON: content}}}


def _parameters(route: Route) -> list[Json]:
    parameters: list[Json] = [
        {"name": name, "in": "path", "required": True, "schema": {"type": "string"}}
        for name in _PARAMETER.findall(route.rule)
    ]
    query = route.query.model_json_schema() if route.query else {}
    for name, schema in query.get("properties", {}).items():
        required = name in query.get("required", ())
        parameters.append({"name": name, "in": "query", "required": required, "schema": _in_a_query(schema, query)})
    return [*parameters, _KEY] if route.method == "POST" else parameters


def _in_a_query(schema: Json, whole: Json) -> Json:
    """A query has no null and no types but its text, so the first of a value's forms is the only one."""
    schema = schema | schema.get("anyOf", [{}])[0]
    named = whole["$defs"][schema["$ref"].rpartition("/")[2]] if "$ref" in schema else {}
    return {key: value for key, value in (named | schema).items() if key not in ("anyOf", "$ref") and value is not None}
