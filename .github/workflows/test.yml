# This workflow passes actionlint. It has never been run, so macOS and Windows are still untried.
name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, python: "3.11" }
          - { os: macos-latest, python: "3.13" }
          - { os: windows-latest, python: "3.13" }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - uses: actions/setup-node@v5
        with:
          node-version: 22

      - name: All checks and tests
        if: runner.os == 'Linux'
        run: .ci/run

      # The tests look for Chrome on the PATH, where these two systems do not put it.
      - name: Find Chrome on macOS
        if: runner.os == 'macOS'
        run: |
          mkdir "$RUNNER_TEMP/bin"
          printf '#!/bin/sh\nexec "%s" "$@"\n' \
            "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" > "$RUNNER_TEMP/bin/chrome"
          chmod +x "$RUNNER_TEMP/bin/chrome"
          echo "$RUNNER_TEMP/bin" >> "$GITHUB_PATH"
      - name: Find Chrome on Windows
        if: runner.os == 'Windows'
        run: printf '%s\n' 'C:\Program Files\Google\Chrome\Application' >> "$GITHUB_PATH"

      - name: The quick tests
        if: runner.os != 'Linux'
        run: python run.py quick
      - name: The explorer is served and plays
        if: runner.os != 'Linux' && !cancelled()
        run: python run.py test tests/explorer/server tests/browser/test_servers.py tests/browser/test_playing.py
