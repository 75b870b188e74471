name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          # The oldest version that package.json allows.
          node-version: "20.19"
          cache: npm
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run

  # Most tests need Linux. These two files run on any system.
  other-systems:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: "22"
          cache: npm
      # This builds the package too.
      - run: npm ci --no-audit --no-fund
      - run: npx --no -- jest --no-coverage this-system.test windows.unit.test
