name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    # The oldest Node that we support, on the Debian whose packages .ci/tools names.
    container:
      image: node:20-bookworm
      options: --init
    env:
      ALOFT_TEST_DATA: /tmp/test-data
      # No checkout gives these two as the tests read them. CONTRIBUTING.md says how to make them.
      ALOFT_TEST_WAIVE: mst-suite exports
    steps:
      - uses: actions/checkout@v4
        with:
          # The upgrade test builds the released commits.
          fetch-depth: 0
      - run: git config --global --add safe.directory "$PWD"
      - run: .ci/data "$ALOFT_TEST_DATA"
      - run: .ci/run

  install:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    container:
      image: node:20-bookworm
      options: --init
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - run: git config --global --add safe.directory '*'
      - run: npm run test:install
