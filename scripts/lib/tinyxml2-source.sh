#!/usr/bin/env bash
# tinyxml2-source.sh FOLDER: unpacks the distribution's source package of tinyxml2 as FOLDER, unless
# it is there. apt gets a private copy of the machine's entries, turned into source entries, and
# private lists, so this needs no root and changes nothing outside FOLDER's parent.
set -euo pipefail

folder=$(realpath -m "$1")
[[ ! -f $folder/tinyxml2.cpp ]] || exit 0
mkdir -p "$(dirname "$folder")"
work=$(mktemp -d "$folder.XXXXXX")
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir -p sources lists/partial cache/archives/partial

list='' parts=''
eval "$(apt-config shell list Dir::Etc::SourceList/f parts Dir::Etc::SourceParts/d)"
count=0
for file in "$list" "$parts"/*.list "$parts"/*.sources; do
  [[ -r $file ]] || continue
  count=$((count + 1))
  sed -E '/^\s*deb-src\s/d; s/^\s*deb\s/deb-src /; s/^Types:.*/Types: deb-src/I' "$file" \
    >"sources/$count.${file##*.}"
done
# The hooks of an update would refresh the machine's own caches.
printf '#clear APT::Update::%s;\n' Pre-Invoke Post-Invoke Post-Invoke-Success >apt.conf

apt=(apt-get -qq -c apt.conf -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$work/sources"
  -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache")
# An entry without sources fails the update, yet need not be the one that has tinyxml2.
"${apt[@]}" update || true
"${apt[@]}" source tinyxml2
mv -T tinyxml2-*/ "$folder"
