# Attaches the tarball and the .deb to the release of a tag such as v0.3.0. This workflow has not run
# on GitHub; scripts/package and the test of its results have, on Debian 12.
name: Release
on:
  push:
    tags: ["v*"]
permissions:
  contents: write
jobs:
  release:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@34e114876b0b11c390a56381ad16ebd13914f8d5 # v4.3.1
        with:
          persist-credentials: false
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates gh git python3
      - run: scripts/package
      - name: Check that the tag is the program's version
        run: test -f "build/dist/uidspec-${GITHUB_REF_NAME#v}-linux-$(uname -m).tar.gz"
      - run: python3 -B -m unittest discover cmake/tests -p test_shipping.py -k Download
      - name: Attach the files
        run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --generate-notes
          gh release upload --clobber "$GITHUB_REF_NAME" build/dist/*
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
