name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  everything:
    runs-on: ubuntu-latest
    # The script installs Chromium and Wine by their names in Debian.
    container: node:20-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/setup-go@v5
        with:
          go-version: '1.26'
          cache: false
      - run: .ci/run
      - name: Keep the screenshots of failed editor tests
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: screenshots
          path: .vscode-test/*.png
          include-hidden-files: true
          if-no-files-found: ignore

  tests:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm test
      - if: runner.os == 'Windows'
        run: npm run test:windows
