GOLANGCI_LINT = go tool -modfile=tools/lint.mod golangci-lint

.PHONY: build test lint vectors docs drift bench dist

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

docs:
	go run ./internal/dev/generate docs

drift:
	go run ./internal/dev/generate -check vectors
	go run ./internal/dev/generate -check docs
	go mod tidy -diff

# One package at a time, so that no benchmark disturbs another.
bench:
	go test -run '^$$' -bench . ./reference
	go test -run '^$$' -bench . -benchtime 1x -timeout 30m -v ./internal/dev

dist:
	go run ./internal/dev/dist
