version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - gocritic
    - intrange
    - misspell
    - nilerr
    - revive
    - testifylint
    - unconvert
    - unparam
  settings:
    gocritic:
      # This fires on the code that cgo generates.
      disabled-checks: [dupSubExpr]
  exclusions:
    rules:
      # It is deprecated for users. Our own benchmarks are what it is for.
      - linters: [staticcheck]
        text: cflint.TimeRank is deprecated
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
run:
  allow-parallel-runners: true
