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
    # The inputs travel in the environment, so that they never become shell code.
    - run: '"$GITHUB_ACTION_PATH/scripts/github-action"'
      shell: bash
      env:
        UIDSPEC_ADAPTER: ${{ inputs.adapter }}
        UIDSPEC_OPTIONS: ${{ inputs.options }}
