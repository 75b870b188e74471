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
