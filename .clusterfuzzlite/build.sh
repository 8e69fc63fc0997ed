#!/bin/bash -eu
# Builds the fuzzers for ClusterFuzzLite, in the checkout. CMake takes the compiler, its flags and
# the engine from CXX, CXXFLAGS and LIB_FUZZING_ENGINE. The machine that runs them has none of our
# packages, so everything is linked statically.
cmake -S . -B "$WORK/build" -DUIDSPEC_BUILD_FUZZERS=ON -DUIDSPEC_BUILD_TOOL=OFF \
  -DUIDSPEC_TINYXML2_SOURCE="$SRC/tinyxml2" -DZLIB_USE_STATIC_LIBS=ON \
  -DEXPAT_LIBRARY="$("$CXX" -print-file-name=libexpat.a)"
cmake --build "$WORK/build" --parallel "$(nproc)"

for dictionary in "$WORK"/build/fuzzers/*.dict; do
  name=$(basename "$dictionary" .dict)
  cp "$dictionary" "$WORK/build/fuzzers/$name" "$OUT"
  printf '[libfuzzer]\nmax_len = 4096\nlen_control = 100\n' >"$OUT/$name.options"
  zip -qjr "$OUT/${name}_seed_corpus.zip" "corpus/$name"
done
