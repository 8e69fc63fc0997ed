name: uidspec
description: Check a port of Android's uid and multi-user rules against Android's answers
inputs:
  adapter:
    description: The adapter's command, such as `python3 tests/adapter.py`. Quotes group words; nothing is expanded.
    required: true
  options:
    description: Options of `uidspec run`, such as `--api 28-35 --junit uidspec.xml`.
    default: ""
runs:
  using: composite
  steps:
    - id: program
      run: '"$GITHUB_ACTION_PATH/scripts/github-action" key >>"$GITHUB_OUTPUT"'
      shell: bash
    - id: cached
      uses: actions/cache/restore@0057852bfaa89a56745cba8c7296529d2fc39830 # v4.3.0
      with:
        key: ${{ steps.program.outputs.key }}
        path: ${{ steps.program.outputs.folder }}
    - run: '"$GITHUB_ACTION_PATH/scripts/github-action" build'
      shell: bash
    # Saved before the check, so that a port that fails does not pay for the build again.
    - if: steps.cached.outputs.cache-hit != 'true'
      uses: actions/cache/save@0057852bfaa89a56745cba8c7296529d2fc39830 # v4.3.0
      with:
        key: ${{ steps.program.outputs.key }}
        path: ${{ steps.program.outputs.folder }}
    # The inputs travel in the environment, so that they never become shell code.
    - run: '"$GITHUB_ACTION_PATH/scripts/github-action"'
      shell: bash
      env:
        UIDSPEC_ADAPTER: ${{ inputs.adapter }}
        UIDSPEC_OPTIONS: ${{ inputs.options }}
