"""The examples in docs/api.md, run by bash against a real server."""

import os
import re
import shutil
import subprocess
import threading
from pathlib import Path

import pytest
from werkzeug.serving import make_server

from app.services.access import create_api_token

_PAGE = Path(__file__).parents[2] / "docs" / "api.md"


@pytest.mark.skipif(not all(map(shutil.which, ("bash", "curl", "jq"))), reason="needs bash, curl and jq")
def test_the_examples_print_what_they_say(app, owner, tmp_path):
    script = "".join(re.findall(r"```sh\n(.*?)```", _PAGE.read_text(), re.DOTALL))
    script = script.replace("$(invoiceforge token create you@example.com)", create_api_token(owner))
    server = make_server("127.0.0.1", 0, app)
    threading.Thread(target=server.serve_forever, args=(0.01,)).start()
    try:
        command = ["bash", "-ec", script.replace(":8000", f":{server.port}")]
        bare = {"PATH": os.environ["PATH"]}
        printed = subprocess.run(command, cwd=tmp_path, env=bare, capture_output=True, text=True, check=True).stdout
    finally:
        server.shutdown()
    assert printed.splitlines() == re.findall(r"    # (.+)", script)
    assert (tmp_path / "invoice.pdf").read_bytes().startswith(b"%PDF")
