"""Each test builds its own application. These keep that from being most of its time."""

from argon2 import PasswordHasher
from werkzeug.routing import Rule

from app.services import passwords


def take_shortcuts():
    passwords._HASHER = PasswordHasher(time_cost=1, memory_cost=8, parallelism=1)

    # Werkzeug compiles two functions for every route of every application.
    compile_builder, builders = Rule._compile_builder, {}

    def compile_once(rule, append_unknown=True):
        key = rule.rule, repr(rule.defaults), append_unknown
        if key not in builders:
            builders[key] = compile_builder(rule, append_unknown)
        return builders[key]

    Rule._compile_builder = compile_once
