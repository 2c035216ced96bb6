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
runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v7
      with:
        python-version: "3.15"
        update-environment: false
    # Inputs pass through the environment, so that none can be read as shell code.
    - shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        PATHS: ${{ inputs.paths }}
        BASELINE: ${{ inputs.baseline }}
        SINCE: ${{ inputs.since }}
        INCLUDE: ${{ inputs.include }}
        FAIL_ON: ${{ inputs.fail-on }}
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
        unset PYTHONPATH PYTHONHOME
        home=$RUNNER_TEMP/spelllsp
        (cd "$RUNNER_TEMP" && "$PYTHON" -I -m venv "$home")
        python=$home/bin/python
        [[ -e $python ]] || python=$home/Scripts/python.exe
        (cd "$RUNNER_TEMP" && "$python" -I -m pip install --quiet --disable-pip-version-check "$GITHUB_ACTION_PATH")
        arguments=(--format github "--fail-on=$FAIL_ON")
        [[ -z $BASELINE ]] || arguments+=("--baseline=$BASELINE")
        [[ -z $SINCE ]] || arguments+=("--since=$SINCE")
        while IFS= read -r pattern; do
          [[ -z $pattern ]] || arguments+=("--include=$pattern")
        done <<<"$INCLUDE"
        arguments+=(--)
        while IFS= read -r path; do
          [[ -z $path ]] || arguments+=("$path")
        done <<<"$PATHS"
        "$python" -I -m spelllsp check "${arguments[@]}"
