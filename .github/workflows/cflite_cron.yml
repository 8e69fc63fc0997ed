# Prunes the corpus that cflite_batch.yml has grown in the night.
name: ClusterFuzzLite pruning
on:
  schedule:
    - cron: "17 7 * * *"
  workflow_dispatch:
permissions: read-all
concurrency: clusterfuzzlite-corpus
jobs:
  prune:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@34e114876b0b11c390a56381ad16ebd13914f8d5 # v4.3.1
      - uses: google/clusterfuzzlite/actions/build_fuzzers@884713a6c30a92e5e8544c39945cd7cb630abcd1 # v1
        with:
          language: c++
      - uses: google/clusterfuzzlite/actions/run_fuzzers@884713a6c30a92e5e8544c39945cd7cb630abcd1 # v1
        with:
          github-token: ${{ secrets.GITHUB_TOKEN }}
          mode: prune
          fuzz-seconds: 600
