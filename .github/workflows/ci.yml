name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - run: git config --global core.autocrlf false # the scripts and the model have exact bytes
      - uses: actions/checkout@v7
      - uses: ./
      - uses: actions/setup-python@v7
        with:
          python-version-file: .python-version
      - uses: mamba-org/setup-micromamba@v2
        if: runner.os != 'Windows'
      - run: choco install --no-progress neovim pandoc
        if: runner.os == 'Windows'
      - run: tools/test
        env:
          PYTHON: python
          PYTHONUTF8: "1"
