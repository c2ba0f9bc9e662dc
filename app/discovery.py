"""Finds the modules of a package, so that a new page, route, table or job needs no entry in a list."""

from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType


def modules_of(package: str) -> list[ModuleType]:
    return [import_module(each.name) for each in iter_modules(import_module(package).__path__, f"{package}.")]
