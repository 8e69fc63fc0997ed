#!/usr/bin/env bash
# debian-source.sh PACKAGE FOLDER [PATTERN...]: unpacks the distribution's source package as FOLDER,
# unless that is there. With patterns, such as '*/os/Process.java', it unpacks only the matching
# files of the upstream archive, without the distribution's patches.
#
# apt gets a private copy of the machine's entries, turned into source entries, and private lists,
# so this needs no root and changes nothing outside FOLDER's parent.
set -euo pipefail

package=$1
folder=$(realpath -m "$2")
shift 2
[[ -z $(ls -A "$folder" 2>/dev/null) ]] || exit 0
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
# An entry without sources fails the update, yet need not be the one that has the package.
"${apt[@]}" update || true
if (($#)); then
  "${apt[@]}" source --download-only "$package"
  mkdir "$package-files"
  tar -xf "$package"_*.orig.tar.?z -C "$package-files" --no-same-owner --wildcards "$@"
else
  "${apt[@]}" source "$package"
fi
mv -T "$package"-*/ "$folder"
