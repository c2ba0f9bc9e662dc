# `make run` serves the site and `make test` checks the code. Each sets up what it needs.

VENV = .venv
BIN = $(VENV)/bin
HOST = 127.0.0.1
PORT = 8000
JOBS = auto
PYTHON = $(shell for name in python3 python3.13 python3.12 python3.11 python; do \
	$$name -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$name && break; done)
# Several tests start the command anew, and each start would compile the code again.
PYTEST = PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -n $(JOBS) --maxprocesses 8 --dist worksteal
INSTALL = $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: run demo test test-long bench soak fuzz lint format translations

run: $(VENV)/.installed
	@$(BIN)/invoiceforge serve --host $(HOST) --port $(PORT)

demo: $(VENV)/.installed
	@$(BIN)/invoiceforge demo

test: lint
	$(PYTEST)

test-long: $(VENV)/.installed-dev
	TEST_ALL_EXAMPLES=1 $(PYTEST) -m 'exhaustive or hypothesis'

bench: $(VENV)/.installed-dev
	@$(INSTALL) --editable '.[bench]'
	$(BIN)/python -m benchmarks $(ONLY)

soak: $(VENV)/.installed-dev
	$(BIN)/python -m benchmarks.soak

fuzz: $(VENV)/.installed-dev
	$(BIN)/python -m benchmarks.fuzz

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

format: $(VENV)/.installed-dev
	$(BIN)/ruff check --fix --exit-zero --quiet
	$(BIN)/ruff format

translations: $(VENV)/.installed
	$(BIN)/python -m app.documents.extraction

# pip comes last into a new environment, so one that was left half made is made again.
$(BIN)/pip:
	@test -n "$(PYTHON)" || { echo "InvoiceForge needs Python 3.11 or newer. Name yours: make PYTHON=..." >&2; exit 1; }
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing InvoiceForge into $(VENV). The first time takes about a minute."
	@$(INSTALL) --editable '.[cjk]'
	@touch $@

$(VENV)/.installed-dev: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing InvoiceForge and its test tools into $(VENV)."
	@$(INSTALL) --editable '.[dev]'
	@touch $@ $(VENV)/.installed
