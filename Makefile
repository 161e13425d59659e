PYTHON ?= python3
STUDY ?=
BIN := .venv/bin
INSTALLED := .venv/installed
OLDER_DUCKDB := .venv/duckdb-1.1
NEWER_DUCKDB := .venv/duckdb-2.0

.PHONY: run test test-install test-lowest lint bench

run: $(INSTALLED)
	$(BIN)/averted run $(if $(STUDY),"$(STUDY)")

test: $(INSTALLED) $(OLDER_DUCKDB) $(NEWER_DUCKDB)
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder

# Installs the wheel and the git URL into new environments. FROM=wheel or FROM=git tries one.
test-install: $(INSTALLED)
	$(BIN)/pytest -m install tests/operations/test_install.py -k "$(if $(FROM),from_$(FROM),not lowest)"

# Runs the example with every dependency at its lower bound in pyproject.toml.
test-lowest: $(INSTALLED)
	$(BIN)/pytest -m install tests/operations/test_install.py -k lowest

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	mkdir -p target
	$(BIN)/sqlfluff lint models tests/dbt

# PARTS="methods state" runs only some.
bench: $(INSTALLED)
	$(BIN)/python -m benchmarks $(PARTS)

# A dashboard's client, for one test. The newest Pythons have no wheel of it, and skip that test.
$(OLDER_DUCKDB): | $(INSTALLED)
	-$(BIN)/pip install --quiet --no-warn-conflicts --only-binary :all: --target $@ duckdb==1.1.3

# It writes the files that ours cannot open.
$(NEWER_DUCKDB): | $(INSTALLED)
	-$(BIN)/pip install --quiet --no-warn-conflicts --only-binary :all: --target $@ duckdb==2.0.1

$(INSTALLED): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "averted needs Python 3.11 or later: name one with make PYTHON=...")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	@echo "Installing into .venv; this takes a few minutes the first time."
	$(BIN)/pip install --quiet --constraint constraints.txt --editable ".[dask,mariadb,postgres,dev]"
	touch $@
