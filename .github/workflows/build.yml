name: build
on: [push, pull_request]

jobs:
  linux:
    runs-on: ubuntu-latest
    container: debian:bookworm
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
      - run: scripts/cross variants
      - run: scripts/bootstrap package && make -j2 package
      - uses: actions/upload-artifact@v4
        with:
          name: deken-linux-and-sources
          path: build/package/*.dek*

  macos:
    strategy:
      fail-fast: false
      matrix:
        runner: [macos-15, macos-15-intel]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - run: scripts/bootstrap test && make -j3 package
      - uses: actions/upload-artifact@v4
        with:
          name: deken-${{ matrix.runner }}
          path: build/package/*Darwin*
      - run: scripts/test
      - name: Use the archive without Homebrew's libraries
        run: |
          brew uninstall --ignore-dependencies libsndfile libsamplerate cminpack libebur128 minizip
          cp build/package/*Darwin*.dek archive.zip && unzip -q archive.zip -d 'José Muñoz'
          tests/support/use-archive 'José Muñoz' sdlguitar/bin/sdlguitar

  wine:
    runs-on: ubuntu-latest
    container: debian:bookworm
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update && scripts/windows
      - uses: actions/upload-artifact@v4
        with:
          name: deken-windows
          path: build/windows/package/*Windows*

  # The same archive on Windows itself, with Pd's own download where its installer would put it.
  windows:
    needs: wine
    runs-on: windows-latest
    defaults:
      run:
        shell: bash
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with: {name: deken-windows}
      - run: |
          curl -fLo pd.zip https://msp.ucsd.edu/Software/pd-0.55-2.msw.zip && unzip -q pd.zip
          mv pd-0.55-2 "$PROGRAMFILES/Pd"
          mv ./*.dek archive.zip && unzip -q archive.zip && mkdir 'José Muñoz' && mv sdlguitar 'José Muñoz'
          tests/support/use-archive 'José Muñoz' sdlguitar/bin/sdlguitar.exe
