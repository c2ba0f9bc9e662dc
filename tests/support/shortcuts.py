"""Each test builds its own application. These keep that from being most of its time."""

import gc
import os

from argon2 import PasswordHasher
from werkzeug.routing import Rule

from app.services import passwords


def examples(in_full):
    """How many examples a property gets. `make test-long` runs them all."""
    return in_full if os.environ.get("TEST_ALL_EXAMPLES") else in_full // 4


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
