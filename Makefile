GOLANGCI_LINT = go tool -modfile=tools/lint.mod golangci-lint

.PHONY: build test lint vectors docs drift released bench platforms dist

build:
	go build -o bfconform ./cmd/bfconform

test:
	go test ./...

lint:
	go vet ./...
	$(GOLANGCI_LINT) run ./...
	cd adapter/starters/python && mypy --strict --cache-dir=/dev/null .

vectors:
	go run ./internal/dev/generate vectors
	go run ./internal/dev/generate quick

docs:
	go run ./internal/dev/generate docs

drift:
	go run ./internal/dev/generate -check vectors
	go run ./internal/dev/generate -check quick
	go run ./internal/dev/generate -check docs
	go mod tidy -diff

released:
	go run ./internal/dev/released

# One package at a time, so that no benchmark disturbs another.
bench:
	go test -run '^$$' -bench . ./reference
	go test -run '^$$' -bench . -benchtime 1x -timeout 30m -v ./internal/dev

# Under wine and qemu-user. A missing tool is a failure, not a skip.
platforms:
	BFCONFORM_NO_SKIP=1 go test -tags platforms -count=1 -timeout 60m -v -run '^TestPlatform' ./internal/dev

dist:
	go run ./internal/dev/dist
