"""Imported once by the fork server, so that a killed process is back in a moment and not in seconds."""

from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from app import wiring
from app.server import create_app
from app.settings import Settings
from tests.services.steps import issued
from tests.support.builders import new_owner

for _name in (
    "app.cli.serve",
    "app.cli.worker",
    "app.gateways.bell",
    "app.jobs.worker",
    "benchmarks.soak.fleet",
    "waitress.server",
):
    import_module(_name)
for _name in "psycopg", "redis", "sqlalchemy.dialects.postgresql.psycopg", "stripe.checkout", "stripe._stripe_client":
    import_module(_name)

# One invoice loads the fonts and whatever else is lazy. It leaves no thread or connection for a fork to inherit.
with TemporaryDirectory() as _folder:
    _runtime = wiring.start(Settings(data_dir=Path(_folder), _env_file=None))
    create_app(_runtime)
    issued(new_owner(_runtime))
    _runtime.database.close()
