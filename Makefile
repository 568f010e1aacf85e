GO ?= go
export GO
# Every build goes through this, which finds FLINT and GMP under Homebrew.
CGO := scripts/with-flint.sh

.PHONY: build demo test bench bench-python fuzz lint dist apidiff test-builds test-wheel test-sage test-flint3 test-arm64 flint clean

build: flint
	$(CGO) $(GO) build -o bin/rankrm ./cmd/rankrm

demo: build
	bin/rankrm demo

test: build
	$(CGO) $(GO) test ./...
	scripts/python.sh pytest numpy -- -m pytest -q

# Prints the table of targets, and draws the curves in build/bench. To replace the pictures in the
# docs: RANKRM_KERNEL=avx2 make bench CURVES=docs/img
CURVES ?= build/bench
bench: flint
	mkdir -p build/bench $(CURVES)
	$(CGO) $(GO) test -run '^$$' -bench . -skip General -p 1 -benchtime 700ms -timeout 20m ./decode/internal/reedmuller ./bench | tee build/bench/results.txt
	$(CGO) $(GO) run ./bench/report -curves $(CURVES) build/bench/results.txt

# With PYTHON=/usr/bin/python3 and Debian's SageMath, this measures SageMath's decoder too.
bench-python: build
	scripts/python.sh numpy -- python/bench.py

# Runs every fuzz target for FUZZTIME.
FUZZTIME ?= 1m
fuzz: flint
	$(CGO) scripts/fuzz.sh $(FUZZTIME)

lint: flint
	$(CGO) scripts/lint.sh
	scripts/python.sh flake8 -- -m flake8
	scripts/python.sh mypy numpy -- -m mypy

dist: flint
	scripts/dist.sh

apidiff: flint
	$(CGO) scripts/apidiff.sh

test-builds: flint
	scripts/test-builds.sh

test-wheel: flint
	scripts/test-wheel.sh

test-sage: flint
	scripts/test-sage.sh

test-flint3:
	scripts/test-flint3.sh

test-arm64:
	scripts/test-arm64.sh

flint:
	@scripts/install-flint.sh

clean:
	rm -rf bin dist build/bench
