"""Each test builds its own application. These keep that from being most of its time."""

import gc
import os

import pytest
from argon2 import PasswordHasher
from sqlalchemy import Engine
from sqlalchemy.engine.default import DefaultDialect
from werkzeug.routing import Rule

from app.services import passwords


def examples(in_full):
    """How many examples a property gets. `make test-long` runs them all."""
    return in_full if os.environ.get("TEST_ALL_EXAMPLES") else in_full // 4


def sampled(cases, one_in):
    """For `parametrize`. The rest are left to `make test-long`."""
    return [
        pytest.param(case, marks=[pytest.mark.exhaustive] * bool(index % one_in)) for index, case in enumerate(cases)
    ]


def take_shortcuts():
    # With every library loaded, the usual threshold spends seconds on collections.
    gc.set_threshold(50_000, 20, 20)
    passwords._HASHER = PasswordHasher(time_cost=1, memory_cost=8, parallelism=1)

    # Werkzeug compiles two functions for every route of every application.
    compile_builder, builders = Rule._compile_builder, {}

    def compile_once(rule, append_unknown=True):
        key = rule.rule, repr(rule.defaults), append_unknown
        if key not in builders:
            builders[key] = compile_builder(rule, append_unknown)
        return builders[key]

    Rule._compile_builder = compile_once
    _share_compiled_sql()


def _share_compiled_sql():
    """SQLAlchemy caches by engine and by dialect object, and each test has new ones."""
    statements = {}
    Engine._compiled_cache = property(lambda _: statements, lambda *_: None)
    DefaultDialect.__hash__ = lambda dialect: hash(type(dialect))
    DefaultDialect.__eq__ = lambda dialect, other: type(dialect) is type(other)
