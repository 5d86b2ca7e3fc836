name: CI
on: [push, pull_request]

jobs:
  linux:
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        command: [.ci/run, ./dev matrix]
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update && apt-get install -y ca-certificates bzip2
      - uses: mamba-org/setup-micromamba@v2 # for the newest GCC and Clang
        with: {init-shell: none}
      - run: ${{ matrix.command }}

  msvc:
    runs-on: ${{ matrix.machine.os }}
    strategy:
      fail-fast: false
      matrix:
        config: [Debug, Release]
        machine:
          - {os: windows-latest, flags: ""}
          - {os: windows-latest, flags: "/arch:AVX2"}
          - {os: windows-latest, flags: "/fp:fast", tests: "modes|accuracy|release"} # the rest count on NaN
          - {os: windows-11-arm, flags: ""}
    env:
      CXXFLAGS: ${{ matrix.machine.flags }}
    steps:
      - uses: actions/checkout@v4
      - run: cmake -S . -B build -DXFM_BUILD_BENCH=OFF -DXFM_BUILD_EXAMPLES=OFF
      - run: cmake --build build --config ${{ matrix.config }} --parallel
      - run: ctest --test-dir build --build-config ${{ matrix.config }} --output-on-failure -R "${{ matrix.machine.tests || '.' }}"

  macos:
    runs-on: macos-latest
    strategy:
      fail-fast: false
      matrix:
        config: [Debug, Release]
    steps:
      - uses: actions/checkout@v4
      - run: cmake -S . -B build -DCMAKE_BUILD_TYPE=${{ matrix.config }} -DXFM_BUILD_BENCH=OFF -DXFM_BUILD_EXAMPLES=OFF -DXFM_TEST_INTEGRATION=OFF
      - run: cmake --build build --parallel 3
      - run: ctest --test-dir build --output-on-failure
