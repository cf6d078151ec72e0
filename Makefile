PYTHON ?= python3
BIN := .venv/bin
TRANSLATIONS := $(patsubst %.po,%.mo,$(wildcard locale/*/LC_MESSAGES/*.po))

# Prints nothing unless it is run by a Python that is new enough.
NEW_ENOUGH := -c 'import sys; sys.version_info >= (3, 11) and sys.stdout.write("yes")' 2>/dev/null || true
# A .venv that is missing, half made, or made by an old or vanished Python is made afresh.
VENV := $(if $(shell test -x $(BIN)/pip && $(BIN)/python $(NEW_ENOUGH)),,new-venv)
TOO_OLD = NMID needs Python 3.11 or later, and $(PYTHON) is \
	$(or $(filter 2.% 3.%,$(shell $(PYTHON) --version 2>&1 || true)),not found). \
	Name another, as in: make $(MAKECMDGOALS) PYTHON=python3.11

# The tests start hundreds of processes, and each would compile the project afresh.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test test-quick setup lint messages screenshots drills fuzz bench bench-quick new-venv

run: .venv/.run $(TRANSLATIONS)
	$(BIN)/nmid demo

test: .venv/.dev $(TRANSLATIONS)
	$(BIN)/pytest -n auto --dist worksteal

test-quick: .venv/.dev $(TRANSLATIONS)
	$(BIN)/pytest -n auto --dist worksteal -m "not slow"

setup: .venv/.dev $(TRANSLATIONS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

messages: .venv/.run
	$(BIN)/python locale/extract.py

screenshots: .venv/.dev $(TRANSLATIONS)
	$(BIN)/python scripts/screenshots.py

drills: .venv/.dev
	$(BIN)/python -m drills $(NAME)

fuzz: .venv/.fuzz
	$(BIN)/python -m drills.fuzz $(NAME)

bench: .venv/.run $(TRANSLATIONS)
	$(BIN)/python -m benchmarks

bench-quick: .venv/.run $(TRANSLATIONS)
	$(BIN)/python -m benchmarks --quick

%.mo: %.po | .venv/.run
	$(BIN)/pybabel --quiet compile --input-file $< --output-file $@

new-venv:
	$(if $(shell $(PYTHON) $(NEW_ENOUGH)),,$(error $(TOO_OLD)))
	$(PYTHON) -m venv --clear .venv

.venv/.run: pyproject.toml constraints.txt $(VENV)
	$(BIN)/pip install --quiet --constraint constraints.txt --editable .
	touch $@

.venv/.dev: pyproject.toml constraints.txt $(VENV)
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@ .venv/.run

.venv/.fuzz: .venv/.dev
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[fuzz]'
	touch $@
