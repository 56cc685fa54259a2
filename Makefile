# make              the libraries and the `forchup` command, in target/release
# make run          a small example: upscale, then compare fine and coarse flow
# make spe10        upscale SPE10 model 2 from FORCHUP_DATA, or from SPE10=folder
# make test         every test; one that lacks a tool or data says that it was skipped
#                   TEST_FLAGS go to `cargo test`, as in TEST_FLAGS="--test blocks"
# make bench        speed and memory, beside their targets
# make bench-python a batch of queries from Python, beside C
# make paper        the paper's tables
# make compare-flow the fine network beside OPM Flow's, on the public models and on seeded decks
# make compare-wells  the same for completions, and for the rates of seeded schedules
# make compare-decks  fine and coarse decks, both run in OPM Flow; redraws the pictures of docs/validation.md
# make install      into PREFIX, under DESTDIR if set; LIBDIR is relative to PREFIX
# make dist         the same as a relocatable archive in dist/, and a wheel, for glibc 2.17 and later
#                   TARGET=x86_64-pc-windows-gnu or TARGET=aarch64-unknown-linux-gnu names another platform
# make nuget        a NuGet package with the libraries of all three
# make test-dist    this machine's archive and wheel, used outside the checkout, and the Python tests
# make cross        install the tools, build for all three, and test under Wine and qemu
# make header       rewrite include/forchup.h, and all that is generated from it
# make lint         formatting, clippy, ruff and mypy

PREFIX ?= /usr/local
LIBDIR ?= lib
SPE10 ?= $(or $(FORCHUP_DATA),../shared/data)/spe10_model2
CARGO ?= cargo
CFLAGS ?= -O2
PYTHON ?= python3

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
BUILT := $(or $(CARGO_TARGET_DIR),target)/release
SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src -type f)
TARGET ?= $(shell uname -m)-unknown-linux-gnu
TARGETS := x86_64-unknown-linux-gnu aarch64-unknown-linux-gnu x86_64-pc-windows-gnu
MACHINE = $(firstword $(subst -, ,$(TARGET)))
FOR = $(or $(CARGO_TARGET_DIR),target)/$(1)/release
# GNU's tools for another processor have its name before theirs.
TOOLS = $(if $(filter $(MACHINE),$(shell uname -m)),,$(MACHINE)-linux-gnu-)
export LIBDIR

.PHONY: all run spe10 test bench bench-python paper compare-flow compare-wells compare-decks install dist nuget test-dist cross header lint lint-rust lint-python clean
.DELETE_ON_ERROR:

# Rules on files, so that `sudo make install` after `make` needs no Rust.
all: $(BUILT)/forchup $(BUILT)/libforchup.a $(BUILT)/forchup-static-libs

$(BUILT)/forchup: $(SOURCES)
	$(CARGO) build --release --locked
	@touch $@ $(BUILT)/libforchup.a

# The examples need only the libraries. These are the same with the command as without it.
ifeq ($(filter all install bench-python,$(or $(MAKECMDGOALS),all)),)
$(BUILT)/libforchup.a: $(SOURCES)
	$(CARGO) build --release --locked --no-default-features
	@touch $@
else
$(BUILT)/libforchup.a: | $(BUILT)/forchup
	@test -e $@ || $(CARGO) build --release --locked
endif

$(BUILT)/forchup-static-libs: mk/static-libs.sh $(BUILT)/libforchup.a
	sh mk/static-libs.sh > $@

build/%: examples_c/%.c examples_c/check.h include/forchup.h $(BUILT)/libforchup.a
	@mkdir -p build
	$(CC) -std=c99 -Wall -Wextra $(CFLAGS) -Iinclude $< -o $@ \
	    -L"$(BUILT)" -Wl,-rpath,"$$(cd "$(BUILT)" && pwd)" $(LDFLAGS) -lforchup -lm

run: build/first_run
	$<

spe10: build/spe10
	$< "$(SPE10)"

test: export CARGO_INCREMENTAL ?= 0
test: export RUSTC_WRAPPER ?= $(CURDIR)/mk/test-rustc.sh

test:
	$(CARGO) test --locked --no-fail-fast $(TEST_FLAGS)

bench:
	$(CARGO) bench --locked --bench blocks --bench fine --bench deck

bench-python: all
	sh mk/tools.sh tests/python/requirements.txt
	@mkdir -p build
	$(CC) -O2 -Wall -Wextra -Werror -Iinclude benches/python/host.c -o build/host -L"$(BUILT)" \
	    -Wl,-rpath,"$$(cd "$(BUILT)" && pwd)" -lforchup
	FORCHUP_LIBRARY="$(BUILT)/libforchup.so" PYTHONPATH=bindings/python build/venv/bin/python benches/python/queries.py build/host

paper:
	$(CARGO) bench --locked --bench paper

compare-flow: $(BUILT)/forchup
	$(PYTHON) validation/flow/compare.py $< --data "$(or $(FORCHUP_DATA),../shared/data)"

compare-wells: $(BUILT)/forchup
	$(PYTHON) validation/flow/wells.py $< --data "$(or $(FORCHUP_DATA),../shared/data)"

compare-decks: $(BUILT)/forchup
	$(PYTHON) validation/flow/coarsen.py $< build/decks --shared "$(dir $(or $(FORCHUP_DATA),../shared/data))" \
	    --figures docs/figures

install: all
	sh mk/install.sh "$(BUILT)" "$(BUILT)/forchup" "$(PREFIX)" "$(DESTDIR)"

dist:
	sh mk/build-for.sh $(TARGET)
ifeq ($(TARGET),x86_64-pc-windows-gnu)
	sh mk/dist-windows.sh "$(call FOR,$(TARGET))" dist/forchup-$(VERSION)-x86_64-windows
	build/venv/bin/python mk/python/backend.py "$(call FOR,$(TARGET))" win_amd64 dist
else
	LD=$(TOOLS)ld OBJCOPY=$(TOOLS)objcopy AR=$(TOOLS)ar \
	    sh mk/dist.sh "$(call FOR,$(TARGET))" "$(call FOR,$(TARGET))/forchup" dist/forchup-$(VERSION)-$(MACHINE)-linux
	build/venv/bin/python mk/python/backend.py "$(call FOR,$(TARGET))" manylinux2014_$(MACHINE) dist
endif

nuget:
	for target in $(TARGETS); do $(MAKE) dist TARGET=$$target || exit; done
	sh mk/nuget.sh dist "linux-x64=$(call FOR,$(word 1,$(TARGETS)))/libforchup.so" \
	    "linux-arm64=$(call FOR,$(word 2,$(TARGETS)))/libforchup.so" "win-x64=$(call FOR,$(word 3,$(TARGETS)))/forchup.dll"

test-dist: dist
	bash tests/dist/linux.sh dist $(VERSION)

cross:
	sh mk/cross-tools.sh
	$(MAKE) nuget
	FROM_GIT=1 bash tests/dist/linux.sh dist $(VERSION)
	bash tests/dist/cross.sh dist $(VERSION)

header:
	FORCHUP_WRITE_HEADER=1 $(CARGO) test --locked --test header
	$(PYTHON) bindings/generate

lint: lint-rust lint-python

lint-rust:
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings

lint-python:
	sh mk/lint-python.sh

clean:
	$(CARGO) clean
	rm -rf build dist
