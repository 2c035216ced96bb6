name: spelllsp
description: Check the spelling of Markdown and plain text, and annotate the pull request.
inputs:
  paths:
    description: Files and folders to check, one a line.
    default: .
  baseline:
    description: A file from `spelllsp check --write-baseline`; only new findings are reported.
    default: ""
  since:
    description: A git revision; only lines changed since are reported. Needs `fetch-depth 0`.
    default: ""
  fail-on:
    description: The lowest tier that fails the step, or `never`.
    default: list
runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: "3.12"
        update-environment: false
    # Inputs pass through the environment, so that none can be read as shell code.
    - shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        PATHS: ${{ inputs.paths }}
        BASELINE: ${{ inputs.baseline }}
        SINCE: ${{ inputs.since }}
        FAIL_ON: ${{ inputs.fail-on }}
      run: |
        "$PYTHON" -m venv "$RUNNER_TEMP/spelllsp"
        bin=$RUNNER_TEMP/spelllsp/bin
        [[ -d $bin ]] || bin=$RUNNER_TEMP/spelllsp/Scripts
        "$bin/pip" install --quiet --disable-pip-version-check "$GITHUB_ACTION_PATH"
        arguments=(--format github "--fail-on=$FAIL_ON")
        [[ -z $BASELINE ]] || arguments+=("--baseline=$BASELINE")
        [[ -z $SINCE ]] || arguments+=("--since=$SINCE")
        arguments+=(--)
        while IFS= read -r path; do
          [[ -z $path ]] || arguments+=("$path")
        done <<<"$PATHS"
        "$bin/spelllsp" check "${arguments[@]}"
