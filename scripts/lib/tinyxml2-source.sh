#!/usr/bin/env bash
# tinyxml2-source.sh FOLDER: unpacks the distribution's source package of tinyxml2 as FOLDER, unless
# it is there.
exec "$(dirname "$(readlink -f "$0")")/debian-source.sh" tinyxml2 "$1"
