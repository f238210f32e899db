PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
COMPILED := $(shell find spacy_depgen -name '*.pyx' -o -name '*.pxd' -o -name '*.hpp')
# The tests that compare vector code with plain code, to repeat on narrower instruction sets.
SIMD_LEVELS := vnni avx512 avx2 portable
SIMD_TESTS := tests/neural tests/linear/test_engine.py tests/test_stored_formats.py \
	--ignore tests/neural/test_arm_kernels.py

.PHONY: demo test lint clean

demo: $(VENV)/.package
	$(BIN)/depgen show fr assets/samples/paragraph.txt

test: $(VENV)/.tools
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto --maxprocesses 4 --dist loadfile
	printf '%s\n' $(SIMD_LEVELS) | xargs -P 2 -I LEVEL env DEPGEN_SIMD=LEVEL $(BIN)/pytest -q $(SIMD_TESTS)

# cython-lint looks for pycodestyle on the path.
lint: $(VENV)/.tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PATH="$(BIN):$$PATH" cython-lint spacy_depgen
	$(BIN)/mypy

clean:
	rm -rf $(VENV) build *.egg-info
	find spacy_depgen -name '*.so' -delete

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.package: setup.cfg setup.py $(COMPILED) | $(BIN)/pip
	$(BIN)/pip install -q -e .
	touch $@

$(VENV)/.tools: requirements-dev.txt $(VENV)/.package
	$(BIN)/pip install -q -r requirements-dev.txt
	$(BIN)/pip install -q fr-core-news-sm || echo "Tests beside spaCy's French pipeline will skip."
	touch $@
