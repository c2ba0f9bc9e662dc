"""An object's keys come from the SDK's class for it, so the fake cannot make a field up."""

from importlib import import_module
from typing import ForwardRef, Literal, Union, get_args, get_origin


def shaped(class_name, **fields):
    module, _, name = f"stripe.{class_name}".rpartition(".")
    return _filled(getattr(import_module(module), name), fields)


def listing(data, url, has_more=False):
    return {"object": "list", "data": data, "has_more": has_more, "url": url}


def _filled(shape, fields):
    hints = shape.__annotations__
    unknown = fields.keys() - hints.keys()
    assert not unknown, f"Stripe's {shape.__name__} has no {unknown}"
    whole = {name: _empty(hint) for name, hint in hints.items() if name not in ("OBJECT_NAME", "deleted")}
    for name, value in fields.items():
        inner = shape._inner_class_types.get(name)
        whole[name] = _filled(inner, value) if inner and isinstance(value, dict) else value
    return whole


def _empty(hint):
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Union:
        return None if type(None) in arguments else _empty(arguments[0])
    if origin is Literal:
        return arguments[0]
    if isinstance(hint, ForwardRef | str):
        return None
    if origin or hint in (str, int, bool, float):
        return [] if origin is list else {} if origin else hint()
    return _filled(hint, {}) if hasattr(hint, "_inner_class_types") else None
