# A run can upload each target's corpus only once, so each sanitizer has a run of its own. Runs
# take turns with the pruning, since each replaces the corpus that it downloaded at its start.
name: ClusterFuzzLite batch fuzzing
on:
  schedule:
    - cron: "17 0 * * *"
    - cron: "17 3 * * *"
  workflow_dispatch:
    inputs:
      sanitizer:
        type: choice
        options: [address, undefined]
permissions: read-all
concurrency: clusterfuzzlite-corpus
env:
  CHOSEN_SANITIZER: ${{ inputs.sanitizer || (github.event.schedule == '17 3 * * *' && 'undefined' || 'address') }}
jobs:
  fuzz:
    runs-on: ubuntu-latest
    steps:
      # The actions read project.yaml from the checkout to choose their image.
      - uses: actions/checkout@34e114876b0b11c390a56381ad16ebd13914f8d5 # v4.3.1
      - uses: google/clusterfuzzlite/actions/build_fuzzers@884713a6c30a92e5e8544c39945cd7cb630abcd1 # v1
        with:
          language: c++
          sanitizer: ${{ env.CHOSEN_SANITIZER }}
      - uses: google/clusterfuzzlite/actions/run_fuzzers@884713a6c30a92e5e8544c39945cd7cb630abcd1 # v1
        with:
          github-token: ${{ secrets.GITHUB_TOKEN }}
          mode: batch
          fuzz-seconds: 7200
          sanitizer: ${{ env.CHOSEN_SANITIZER }}
