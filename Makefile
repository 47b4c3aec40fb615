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
	go run ./internal/cmd/genvectors

docs:
	go run ./internal/cmd/gendocs
	go run ./internal/cmd/genfaultdoc

# The pages of requirements and errata are checked by their own test.
drift:
	go run ./internal/cmd/genvectors -check
	go run ./internal/cmd/genfaultdoc -check
	go mod tidy -diff

# One package at a time, so that no benchmark disturbs another.
bench:
	go test -run '^$$' -bench . ./reference
	go test -run '^$$' -bench . -benchtime 1x -timeout 30m -v ./internal/bench

dist:
	go run ./internal/cmd/dist
