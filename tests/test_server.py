from dataclasses import replace

from app.server import create_app
from app.store.database import Database


def test_health_follows_the_database(runtime, tmp_path):
    assert create_app(runtime).test_client().get("/healthz").status_code == 200
    gone = replace(runtime, database=Database(f"sqlite:///{tmp_path}/no/such/folder.db"))
    assert create_app(gone).test_client().get("/healthz").status_code == 503
