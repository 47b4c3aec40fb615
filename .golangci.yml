version: "2"
run:
  build-tags: [platforms]
linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - ginkgolinter
    - gocritic
    - misspell
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
  settings:
    # A wing of internal/ imports only the wings below it, and product code nothing of dev/.
    depguard:
      rules:
        text:
          files: ["**/internal/text/**", "!$test"]
          deny:
            - pkg: github.com/bfconform/bfconform/internal/standard
            - pkg: github.com/bfconform/bfconform/internal/cases
            - pkg: github.com/bfconform/bfconform/internal/faults
            - pkg: github.com/bfconform/bfconform/internal/review
            - pkg: github.com/bfconform/bfconform/internal/capture
            - pkg: github.com/bfconform/bfconform/internal/run
        standard:
          files: ["**/internal/standard/**", "!$test"]
          deny:
            - pkg: github.com/bfconform/bfconform/internal/cases
            - pkg: github.com/bfconform/bfconform/internal/faults
            - pkg: github.com/bfconform/bfconform/internal/review
            - pkg: github.com/bfconform/bfconform/internal/capture
            - pkg: github.com/bfconform/bfconform/internal/run
        cases:
          files: ["**/internal/cases/**", "!$test"]
          deny:
            - pkg: github.com/bfconform/bfconform/internal/faults
            - pkg: github.com/bfconform/bfconform/internal/review
            - pkg: github.com/bfconform/bfconform/internal/capture
            - pkg: github.com/bfconform/bfconform/internal/run
        faults:
          files: ["**/internal/faults/**", "!$test"]
          deny:
            - pkg: github.com/bfconform/bfconform/internal/review
            - pkg: github.com/bfconform/bfconform/internal/capture
            - pkg: github.com/bfconform/bfconform/internal/run
        review:
          files: ["**/internal/review/**", "!$test"]
          deny:
            - pkg: github.com/bfconform/bfconform/internal/capture
            - pkg: github.com/bfconform/bfconform/internal/run
        capture:
          files: ["**/internal/capture/**", "!$test"]
          deny:
            - pkg: github.com/bfconform/bfconform/internal/run
        product:
          files: ["$all", "!**/internal/dev/**", "!$test"]
          deny:
            - pkg: github.com/bfconform/bfconform/internal/dev
    errcheck:
      # Output is buffered, and its error is checked where it is flushed.
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    staticcheck:
      dot-import-whitelist:
        - github.com/onsi/ginkgo/v2
        - github.com/onsi/gomega
  exclusions:
    presets:
      - std-error-handling
    rules:
      - linters: [revive]
        text: dot-imports
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
