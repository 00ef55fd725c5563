PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin

.PHONY: run test lint pins

run: .venv/requirements.installed
	$(BIN)/entramado design examples/house.json --report house.html
	$(BIN)/entramado serve --port $(PORT)

test: .venv/requirements-dev.installed
	$(BIN)/python -m tests.system.servers || $(MAKE) .venv/requirements-servers.installed
	$(BIN)/pytest -n auto --dist loadfile

lint: .venv/requirements-dev.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

pins: .venv/requirements-dev.installed
	$(BIN)/uv pip compile pyproject.toml --extra bim $(PIN) -o requirements.txt
	$(BIN)/uv pip compile pyproject.toml --extra dev $(PIN) -c requirements.txt -o requirements-dev.txt
	$(BIN)/uv pip compile --group servers $(PIN) -c requirements-dev.txt -o requirements-servers.txt

PIN := --universal --python-version 3.11 --generate-hashes --no-annotate --no-header --quiet

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/%.installed: %.txt pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --require-hashes -r $<
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps -e .
	touch $@
