"""Splits the built-in cases into files by who gave their answer, by tier and by subject."""
import collections
import fnmatch
import json
import re
import subprocess
from pathlib import Path
from typing import NamedTuple

# From the most required to the least. The last is never asked of a port.
TIERS = ("required", "quirk", "strict")
UNASKED = "unspecified"
SOURCES = ("recorded", "derived")
# The ops that each folder of the model serves. Their cases are tried first, then all the others.
LIKELY_OPS = {
    "formats": ["read_*", "*_abx", "packages_for_uid"],
    "packages": ["package_scenario", "shared_user_scenario"],
    "users": ["user_scenario", "user_type_scenario"],
    "access": ["handle_*", "am_start", "parse_user_arg"],
    "ids": ["get_*", "is_*", "multiuser_*", "to_sdk_*"],
    "names": ["get[pg]*", "*format*", "sweep"],
}


class Part(NamedTuple):
    source: str
    tier: str
    folder: str


def folder_of(path: str) -> str:
    """The folder of the model that a source or header belongs to."""
    return re.sub(r"^include/uidspec/", "", path).split("/")[0]


def part_of(line: str) -> Part:
    case = json.loads(line)
    tier = next((tier for tier in (*TIERS, UNASKED) if tier in case.get("tags", [])), TIERS[0])
    folder = next((folder for folder, globs in LIKELY_OPS.items()
                   if any(fnmatch.fnmatch(case["op"], glob) for glob in globs)), "")
    # Only a recording is Android's own word, so a published example counts as derived.
    return Part("recorded" if case["source"] == "recorded" else "derived", tier, folder)


def write_parts(uidspec: Path, work: Path) -> dict[Part, Path]:
    printed = subprocess.run([uidspec, "cases", "--unspecified"], stdout=subprocess.PIPE,
                             check=True).stdout
    lines = collections.defaultdict(list)
    for line in printed.decode().rstrip("\n").split("\n"):
        lines[part_of(line)].append(line + "\n")
    paths = {part: work / f"{'-'.join(part)}.jsonl" for part in lines}
    for part, path in paths.items():
        path.write_text("".join(lines[part]), encoding="utf-8")
    return paths
