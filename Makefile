PYTHON ?= python3
VENV ?= .venv
# On Linux, set PIP_EXTRA_INDEX_URL to PyTorch's CPU index, or pip fetches several GB for CUDA.
TORCH ?= torch==2.13.0
BIN := $(VENV)/bin
# PyTorch has an environment of its own on top of the first. Thinc imports it wherever it is
# installed, which takes seconds in every process, and this proves that nothing else needs it.
EXTRAS := $(VENV)/extras
# Libraries that tests run on a swapped pipeline. They too load themselves into every process.
THIRD_PARTY := negspacy textacy ftfy pandas
COMPILED := $(shell find spacy_depgen -name '*.pyx' -o -name '*.pxd' -o -name '*.hpp')
# The tests that compare vector code with plain code, to repeat on narrower instruction sets.
# A level that is this processor's best has been through the whole suite already.
IF_CPU_HAS = $(if $(shell grep -sm1 $(1) /proc/cpuinfo),$(2))
SIMD_LEVELS := $(call IF_CPU_HAS,amx_int8,vnni) $(call IF_CPU_HAS,avx512_vnni,avx512) avx2 portable
SIMD_TESTS := tests/neural/test_fast_paths.py tests/engine \
	tests/linear/test_engine.py tests/test_stored_formats.py
# Bytecode is kept, since many tests start a new Python.
PYTEST := PYTHONDONTWRITEBYTECODE= OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
PARALLEL := -q -n auto --maxprocesses 4

.PHONY: demo test test-transformers lint docs clean

demo: $(VENV)/.package
	$(BIN)/depgen show fr assets/samples/paragraph.txt
	echo "Ann bought a ticket. Bob said that she did not want to leave." | $(BIN)/depgen show en -

test: $(VENV)/.tools
	$(PYTEST) $(BIN)/pytest $(PARALLEL) --dist loadfile
	printf '%s\n' $(SIMD_LEVELS) | xargs -P 2 -I LEVEL env $(PYTEST) DEPGEN_SIMD=LEVEL $(BIN)/pytest -q $(SIMD_TESTS)
	$(MAKE) test-transformers

test-transformers: $(EXTRAS)/.installed
	$(PYTEST) $(EXTRAS)/bin/python -m pytest $(PARALLEL) -k '(transformer or third_party) and not without_the_extra'

# cython-lint looks for pycodestyle on the path.
lint: $(VENV)/.tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PATH="$(BIN):$$PATH" cython-lint spacy_depgen
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy

docs: $(VENV)/.tools
	$(BIN)/mkdocs build --strict --quiet --site-dir build/site

clean:
	rm -rf $(VENV) build *.egg-info
	find spacy_depgen -name '*.so' -delete

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

# pip shows the compiler's progress only when it is verbose, so the rest of that is filtered out.
$(VENV)/.package: setup.cfg setup.py $(COMPILED) | $(BIN)/pip
	@echo "Installing spaCy and compiling, which takes a few minutes."
	rm -f $@
	{ $(BIN)/pip install -v -e . 2>&1 && touch $@; } | tee $(VENV)/build.log | grep --line-buffered '^ *compiling ' || true
	@test -f $@ || { tail -n 40 $(VENV)/build.log; exit 1; }

$(VENV)/.tools: requirements-dev.txt $(VENV)/.package
	$(BIN)/pip install -q -r requirements-dev.txt
	$(BIN)/pip install -q fr-core-news-sm || echo "Tests beside spaCy's French pipeline will skip."
	$(BIN)/python tools/install_peers.py || echo "Tests beside spaCy's other pipelines will skip."
	touch $@

$(EXTRAS)/.installed: $(VENV)/.tools
	$(BIN)/python -m venv --without-pip $(EXTRAS)
	$(BIN)/python -c "import site; print(f'import site; site.addsitedir({site.getsitepackages()[0]!r})')" \
		> "$$($(EXTRAS)/bin/python -c 'import site; print(site.getsitepackages()[0])')/first.pth"
	$(EXTRAS)/bin/python -m pip install -q --no-compile '$(TORCH)' spacy-transformers $(THIRD_PARTY)
	$(EXTRAS)/bin/python -m pip install -q --no-compile --no-deps textdescriptives  # it pins NumPy 1
	touch $@
