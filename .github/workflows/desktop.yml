name: Desktop

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  installers:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: windows-latest
            app: release/win-unpacked/Tagwright.exe
          - os: ubuntu-latest
            app: release/linux-unpacked/tagwright
            display: xvfb-run --auto-servernum
          - os: macos-latest
            app: release/mac-arm64/Tagwright.app/Contents/MacOS/Tagwright
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    env:
      SMOKE_TEST: npx playwright test --project=e2e hosts.spec.ts --grep @desktop
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - name: Install and build
        run: npm run build
      - name: Fetch Electron's runtime
        run: node node_modules/electron/install.js
      - name: Let Chromium's sandbox start
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Smoke test from the checkout
        run: ${{ matrix.display }} $SMOKE_TEST
      - name: Build the installers
        run: npm run package
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      - uses: actions/upload-artifact@v7
        with:
          name: tagwright-${{ runner.os }}
          path: |
            release/*.exe
            release/*.AppImage
            release/*.dmg
          if-no-files-found: error
      - name: Smoke test of the packaged app, with its fuses set
        run: ${{ matrix.display }} $SMOKE_TEST
        env:
          TAGWRIGHT_APP: ${{ matrix.app }}
