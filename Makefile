# `make run`, `make test` and `make lint` each set up whatever they need. Only system packages land
# outside this folder.

PYTHON ?= python3
EXAMPLE ?= $(firstword $(wildcard examples/*.mzn))

BIN := .venv/bin
SOLVERS := .venv/share/minizinc/solvers
PIP_INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
INSTALL_EDITABLE := $(PIP_INSTALL) --no-build-isolation --config-settings editable_mode=compat --editable

export PATH := $(CURDIR)/$(BIN):$(PATH)
export MZN_SOLVER_PATH := $(CURDIR)/$(SOLVERS)$(if $(MZN_SOLVER_PATH),:$(MZN_SOLVER_PATH))
# Gives pip and setup.py the same build folders, so that neither compiles what the other has compiled.
export DIST_EXTRA_CONFIG := $(CURDIR)/.venv/build.cfg
# With these, the tests of installation compile nothing that the build has compiled.
export PYLCG_CYTHON_CACHE ?= $(CURDIR)/build/cython-cache
export CCACHE_DIR ?= $(CURDIR)/build/ccache
export CCACHE_NOHASHDIR := 1
export CCACHE_PCH_EXTSUM := 1
export CCACHE_SLOPPINESS := pch_defines,time_macros,include_file_mtime,include_file_ctime
CACHED = $(if $(shell command -v ccache),CC='ccache $(CC)' CXX='ccache $(CXX)')

# $(call require,WHAT,TEST,DEBIAN PACKAGES,COMMAND ON MACOS) installs what is missing, or says how to.
define require
@if ! { $(2); } >/dev/null 2>&1; then \
  if command -v apt-get >/dev/null; then \
    advice="sudo apt-get install $(3)"; \
    sudo=$$([ "$$(id -u)" = 0 ] || echo sudo -n); \
    $$sudo apt-get update -qq; \
    $$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends $(3); \
  elif [ "$$(uname)" = Darwin ]; then \
    advice="$(4)"; $(4); \
  else \
    advice="your system's equivalent of: apt-get install $(3)"; \
  fi; \
  { $(2); } >/dev/null 2>&1 || { echo "Missing: $(1). Install it with $$advice" >&2; exit 1; }; \
fi
endef

HAS_HEADERS := import os, sysconfig; os.stat(sysconfig.get_path("include") + "/Python.h")

.PHONY: run test sanitize lint build register minizinc test-tools clean
.NOTPARALLEL:

run: register
	minizinc --solver pylcg $(EXAMPLE)

test: minizinc test-tools .venv/dev-installed build
	@command -v veripb >/dev/null || echo "Without VeriPB, no proof is checked. Get it with: cargo install veripb"
	$(BIN)/pytest --numprocesses 2
	$(CACHED) $(BIN)/pytest --numprocesses 2 -m installation

# A short run. tests/sanitize.sh can instrument all modules.
sanitize: .venv/dev-installed build
	PYLCG_BUILD_ONLY='flatzinc lcg/formats lcg/engine' tests/sanitize.sh address \
	  -m pytest -q --numprocesses 2 tests/fuzz tests/propagators/test_builtins.py

lint: .venv/dev-installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	find lcg flatzinc tests \( -name '*.pyx' -o -name '*.pxd' \) -exec $(BIN)/cython-lint {} +
	$(BIN)/mypy
	if command -v actionlint >/dev/null; then actionlint; else echo "Without actionlint, .github/ is not checked."; fi

build: .venv/installed
	$(CACHED) $(BIN)/python setup.py --quiet build_ext --inplace
	$(BIN)/python -m compileall -q lcg flatzinc

register: minizinc build
	$(BIN)/fzn-pylcg --register $(SOLVERS)

minizinc:
	$(call require,MiniZinc,minizinc --version,minizinc,brew install minizinc)

test-tools:
	$(call require,git,git --version,git,xcode-select --install)
	$(call require,ccache,ccache --version,ccache,brew install ccache)

clean:
	rm -rf .venv build *.egg-info
	find lcg flatzinc tests -name '*.so' -delete

.venv/build.cfg:
	$(call require,a C++ compiler,$(CXX) --version,g++,xcode-select --install)
	$(call require,Python with venv,$(PYTHON) -c 'import ensurepip',python3-venv,brew install python)
	$(call require,Python's headers,$(PYTHON) -c '$(HAS_HEADERS)',python3-dev,brew install python)
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 10) or sys.exit("Set PYTHON to Python 3.10 or newer.")'
	$(PYTHON) -m venv .venv
	$(PIP_INSTALL) 'pip>=23.1' 'setuptools>=77' 'Cython>=3.1'
	printf '[build_ext]\nbuild_lib = build/lib\nbuild_temp = build/temp\n' > $@

.venv/installed: .venv/build.cfg pyproject.toml
	@echo "Compiling the solver. The first time takes a few minutes."
	$(CACHED) $(INSTALL_EDITABLE) .
	@touch $@

.venv/dev-installed: .venv/installed
	$(INSTALL_EDITABLE) '.[dev]'
	@touch $@
