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
      - uses: actions/checkout@v4
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: c++
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          github-token: ${{ secrets.GITHUB_TOKEN }}
          mode: prune
          fuzz-seconds: 600
