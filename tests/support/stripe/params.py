"""Reads a request's parameters by the SDK's own types, so a name that Stripe does not know is refused."""

import re
import sys
from functools import cache, reduce
from importlib import import_module
from types import UnionType
from typing import Literal, Union, get_args, get_origin, get_type_hints
from urllib.parse import parse_qsl

from typing_extensions import is_typeddict

from tests.support.stripe.errors import ApiError, missing


def decode(form):
    """`a[b][0]=1` as nested dicts. The types say later which of them are lists."""
    found = {}
    for name, value in parse_qsl(form, keep_blank_values=True):
        *path, last = re.findall(r"[^\[\]]+", name)
        reduce(lambda node, key: node.setdefault(key, {}), path, found)[last] = value
    return found


def checked(params, type_name):
    module, _, name = f"stripe.params.{type_name}".rpartition(".")
    return _read(params, getattr(import_module(module), name), "")


@cache
def _fields(shape):
    from stripe import RequestOptions

    own = {name: hint for name, hint in shape.__annotations__.items() if name not in RequestOptions.__annotations__}
    return get_type_hints(type("Own", (), {"__annotations__": own}), vars(sys.modules[shape.__module__]))


def _read(value, shape, name):
    origin, arguments = get_origin(shape), get_args(shape)
    if origin in (Union, UnionType):
        return _read_any(value, arguments, name)
    if origin is list and isinstance(value, dict | list):
        items = value.values() if isinstance(value, dict) else value
        return [_read(item, arguments[0], f"{name}[{at}]") for at, item in enumerate(items)]
    if is_typeddict(shape) and isinstance(value, dict):
        return _read_fields(value, shape, name)
    if origin is dict and isinstance(value, dict):
        return value
    if shape is bool and value in ("true", "false", True, False):
        return value in ("true", True)
    if shape is int and re.fullmatch(r"-?\d+", str(value)):
        return int(value)
    if origin is Literal and value in arguments:
        return value
    if origin is None and shape not in (bool, int) and not is_typeddict(shape) and isinstance(value, str):
        return value
    raise ApiError(f"Invalid value for {name}: {value}", param=name)


def _read_any(value, shapes, name):
    errors = []
    # Literal[""] only unsets a field, so its complaint is the least useful.
    for shape in sorted(shapes, key=lambda each: get_origin(each) is Literal):
        try:
            return _read(value, shape, name)
        except ApiError as error:
            errors.append(error)
    raise errors[0]


def _read_fields(value, shape, name):
    fields = _fields(shape)
    paths = {key: f"{name}[{key}]" if name else key for key in (*value, *fields)}
    for key in value.keys() - fields.keys():
        raise ApiError(f"Received unknown parameter: {paths[key]}", "parameter_unknown", param=paths[key])
    for key in shape.__required_keys__ - value.keys():
        raise missing(paths[key])
    for key in value:
        if value[key] == "" and fields[key] is str:
            message = f"You passed an empty string for '{paths[key]}', which cannot be unset."
            raise ApiError(message, "parameter_invalid_empty", param=paths[key])
    return {key: _read(each, fields[key], paths[key]) for key, each in value.items()}
