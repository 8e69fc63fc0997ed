FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends \
    cmake make zip dpkg-dev libexpected-dev nlohmann-json3-dev libutfcpp-dev libexpat1-dev \
    zlib1g-dev
COPY . $SRC/uidspec
WORKDIR $SRC/uidspec
RUN scripts/lib/tinyxml2-source.sh $SRC/tinyxml2
COPY .clusterfuzzlite/build.sh $SRC/
