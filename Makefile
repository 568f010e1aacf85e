GO ?= go

.PHONY: build demo test bench fuzz lint dist test-flint3 test-arm64 flint clean

build: flint
	$(GO) build -o bin/rankrm ./cmd/rankrm

demo: build
	bin/rankrm demo

test: flint
	$(GO) test ./...

# Prints the table of targets, and draws the curves in build/bench. To replace the pictures in the
# docs: make bench CURVES=docs/img
CURVES ?= build/bench
bench: flint
	mkdir -p build/bench
	$(GO) test -run '^$$' -bench . -benchtime 700ms -timeout 20m ./bench | tee build/bench/results.txt
	$(GO) run ./bench/report -curves $(CURVES) build/bench/results.txt

# Runs every fuzz target for FUZZTIME.
FUZZTIME ?= 1m
fuzz: flint
	scripts/fuzz.sh $(FUZZTIME)

lint: flint
	scripts/lint.sh

dist: flint
	scripts/dist.sh

test-flint3:
	scripts/test-flint3.sh

test-arm64:
	scripts/test-arm64.sh

flint:
	@scripts/install-flint.sh

clean:
	rm -rf bin dist build/bench
