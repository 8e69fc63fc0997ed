#!/bin/bash -eu
# Builds the fuzzers for ClusterFuzzLite, in the checkout. CMake takes the compiler and its flags
# from CXX and CXXFLAGS. The machine that runs them has none of our packages, so those are linked
# statically.

# Debian's libFuzzer, unlike the image's, needs libstdc++ even beside libc++.
read -ra probe <<<"$CXXFLAGS $LIB_FUZZING_ENGINE"
echo 'extern "C" int LLVMFuzzerTestOneInput() { return 0; }' >"$WORK/probe.cc"
"$CXX" "$WORK/probe.cc" "${probe[@]}" -o "$WORK/probe" 2>/dev/null ||
  LIB_FUZZING_ENGINE+=" -l:libstdc++.so.6"

cmake -S . -B "$WORK/build" -DUIDSPEC_BUILD_FUZZERS=ON -DUIDSPEC_BUILD_TOOL=OFF \
  -DUIDSPEC_FUZZING_ENGINE="$LIB_FUZZING_ENGINE" \
  -DUIDSPEC_TINYXML2_SOURCE="$SRC/tinyxml2" -DZLIB_USE_STATIC_LIBS=ON \
  -DEXPAT_LIBRARY="$("$CXX" -print-file-name=libexpat.a)"
cmake --build "$WORK/build" --parallel "$(nproc)"

for dictionary in "$WORK"/build/fuzzers/*.dict; do
  name=$(basename "$dictionary" .dict)
  cp "$dictionary" "$WORK/build/fuzzers/$name" "$OUT"
  printf '[libfuzzer]\nmax_len = 4096\nlen_control = 100\n' >"$OUT/$name.options"
  zip -qjr "$OUT/${name}_seed_corpus.zip" "corpus/$name"
done
