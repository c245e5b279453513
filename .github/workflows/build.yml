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
      - run: scripts/bootstrap package && make package
      - uses: actions/upload-artifact@v4
        with:
          name: deken-linux
          path: build/package/*.dek*

  # These two build the objects alone, without the command and its tests.
  macos:
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/checkout@v4
        with: {repository: pure-data/pd-lib-builder, path: pd-lib-builder}
      - uses: actions/checkout@v4
        with: {repository: pure-data/pure-data, ref: 0.55-2, path: pd}
      - run: brew install pkg-config libsndfile libsamplerate kissfft cminpack
      - run: >
          make externals data PDLIBBUILDER_DIR="$PWD/pd-lib-builder" PDINCLUDEDIR="$PWD/pd/src"
          CPPFLAGS=-D_DARWIN_C_SOURCE

  windows:
    runs-on: windows-latest
    defaults:
      run:
        shell: msys2 {0}
    env:
      MSYS: winsymlinks:nativestrict
    steps:
      - uses: actions/checkout@v4
      - uses: actions/checkout@v4
        with: {repository: pure-data/pd-lib-builder, path: pd-lib-builder}
      - uses: msys2/setup-msys2@v2
        with:
          msystem: MINGW64
          install: make unzip
          pacboy: gcc:p pkgconf:p libsndfile:p libsamplerate:p kissfft:p cminpack:p
      - run: curl -fLO https://msp.ucsd.edu/Software/pd-0.55-2.msw.zip && unzip -q pd-0.55-2.msw.zip
      - run: make externals data PDLIBBUILDER_DIR="$PWD/pd-lib-builder" PDDIR="$PWD/pd-0.55-2"
