name: spelllsp
description: Check the spelling of Markdown and plain text, and annotate the pull request.
inputs:
  paths:
    description: Files and folders to check, one a line.
    default: .
  baseline:
    description: A file from `spelllsp check --write-baseline`; only new findings are reported. The default is the setting `baseline`.
    default: ""
  since:
    description: A git revision; only lines changed since are reported. Needs `fetch-depth 0`.
    default: ""
  include:
    description: Patterns of further files to check in folders, one a line. `*` is every format.
    default: ""
  fail-on:
    description: The lowest tier that fails the step, or `never`.
    default: list
  cache:
    description: Whether to keep what is installed, and the findings, between runs.
    default: "true"
runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v7
      with:
        python-version: "3.14" # the deep reader's ONNX Runtime is built for no later one
        update-environment: false
    - id: prepare
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        # The interpreter is not on the library path, as the job's environment is left alone.
        if [[ -d ${PYTHON%/*}/../lib && $RUNNER_OS == Linux ]]; then
          export LD_LIBRARY_PATH=${PYTHON%/*}/../lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
        fi
        # -I keeps the checkout, which may have its own venv.py or pip/, off Python's path.
        if ! "$PYTHON" -I -c 'import sys; sys.exit(sys.version_info < (3, 14))'; then
          echo "::error title=spelllsp::setup-python gave no working Python 3.14 or later"
          exit 2
        fi
        # By content, since a branch or a tag can move.
        version=$("$PYTHON" -I -c '
        import hashlib, os, pathlib, platform, sys
        root = pathlib.Path(os.environ["GITHUB_ACTION_PATH"])
        system = sys.version, sys.executable, platform.machine(), platform.libc_ver()
        digest = hashlib.sha256(ascii(system).encode())
        for path in [root / "pyproject.toml", *sorted((root / "spelllsp").rglob("*"))]:
            if path.is_file() and path.suffix != ".pyc":
                digest.update(path.read_bytes())
        print(digest.hexdigest()[:16], end="")')
        {
          echo "version=$version"
          echo "home=$RUNNER_TEMP/spelllsp-$version"
          echo "cache=${SPELLLSP_CACHE_DIR:-$RUNNER_TEMP/spelllsp-cache}"
          echo "libraries=${LD_LIBRARY_PATH-}"
        } >>"$GITHUB_OUTPUT"
    - id: installed
      if: inputs.cache == 'true'
      uses: actions/cache/restore@v6
      with:
        path: ${{ steps.prepare.outputs.home }}
        # What the settings need is not known yet, so the newest of this job's is taken.
        key: spelllsp-installed-${{ steps.prepare.outputs.version }}-${{ github.job }}-
        restore-keys: spelllsp-installed-${{ steps.prepare.outputs.version }}-${{ github.job }}-
    - id: findings
      if: inputs.cache == 'true'
      uses: actions/cache/restore@v6
      with:
        path: ${{ steps.prepare.outputs.cache }}
        key: spelllsp-findings-${{ steps.prepare.outputs.version }}-${{ github.job }}-${{ github.sha }}
        restore-keys: spelllsp-findings-${{ steps.prepare.outputs.version }}-${{ github.job }}-
    # Inputs pass through the environment, so that none can be read as shell code.
    - id: check
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        LIBRARIES: ${{ steps.prepare.outputs.libraries }}
        INSTALL_IN: ${{ steps.prepare.outputs.home }}
        KEY: ${{ steps.installed.outputs.cache-primary-key }}
        SPELLLSP_CACHE_DIR: ${{ steps.prepare.outputs.cache }}
        PATHS: ${{ inputs.paths }}
        BASELINE: ${{ inputs.baseline }}
        SINCE: ${{ inputs.since }}
        INCLUDE: ${{ inputs.include }}
        FAIL_ON: ${{ inputs.fail-on }}
      run: |
        [[ -z $LIBRARIES ]] || export LD_LIBRARY_PATH=$LIBRARIES
        unset PYTHONPATH PYTHONHOME
        export SPELLLSP_DATA_DIR=${SPELLLSP_DATA_DIR:-$INSTALL_IN/data}
        venv=$INSTALL_IN/venv
        [[ -e $venv/ready ]] || (cd "$RUNNER_TEMP" && "$PYTHON" -I -m venv --clear "$venv")
        python=$venv/bin/python
        [[ -e $python ]] || python=$venv/Scripts/python.exe
        if [[ ! -e $venv/ready ]]; then
          (cd "$RUNNER_TEMP" && "$python" -I -m pip install --quiet --disable-pip-version-check "$GITHUB_ACTION_PATH")
          touch "$venv/ready"
        fi
        arguments=(--install --format github "--fail-on=$FAIL_ON")
        [[ -z $BASELINE ]] || arguments+=("--baseline=$BASELINE")
        [[ -z $SINCE ]] || arguments+=("--since=$SINCE")
        while IFS= read -r pattern; do
          [[ -z $pattern ]] || arguments+=("--include=$pattern")
        done <<<"$INCLUDE"
        arguments+=(--)
        while IFS= read -r path; do
          [[ -z $path ]] || arguments+=("$path")
        done <<<"$PATHS"
        status=0
        "$python" -I -m spelllsp check "${arguments[@]}" || status=$?
        # Findings are no reason to keep nothing, but a failed install is.
        if ((status < 2)); then
          contents=$(cd "$INSTALL_IN" && find . -maxdepth 5 -name '*.dist-info' -o -path './data/*' | sort | cksum)
          echo "key=$KEY${contents%% *}" >>"$GITHUB_OUTPUT"
        fi
        exit "$status"
    - if: ${{ !cancelled() && inputs.cache == 'true' && steps.check.outputs.key && steps.check.outputs.key != steps.installed.outputs.cache-matched-key }}
      uses: actions/cache/save@v6
      with:
        path: ${{ steps.prepare.outputs.home }}
        key: ${{ steps.check.outputs.key }}
    - if: ${{ !cancelled() && inputs.cache == 'true' && steps.check.outputs.key && steps.findings.outputs.cache-hit != 'true' }}
      uses: actions/cache/save@v6
      with:
        path: ${{ steps.prepare.outputs.cache }}
        key: ${{ steps.findings.outputs.cache-primary-key }}
