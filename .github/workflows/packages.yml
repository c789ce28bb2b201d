name: Packages

on:
  workflow_dispatch:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Ubuntu sets the C library that the addons need. The Mac is Apple silicon.
        os: [ubuntu-22.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 120
    defaults:
      run:
        shell: bash
    env:
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci --include=dev --no-audit --no-fund
      - name: Fetch the official Electron, so that the fallback is not used
        run: node node_modules/electron/install.js
      - run: npm run package
      - if: runner.os == 'Linux'
        run: sudo env "PATH=$PATH" npm run test:package
      - if: runner.os != 'Linux'
        run: npm run test:package
      - uses: actions/upload-artifact@v4
        with:
          name: rapidity-${{ matrix.os }}
          path: release/rapidity-*
          if-no-files-found: error
