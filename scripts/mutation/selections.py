"""Splits the built-in cases by who gave their answer, by tier and by subject."""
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
    op: str


def folder_of(path: str) -> str:
    """The folder of the model that a source or header belongs to."""
    return re.sub(r"^include/uidspec/", "", path).split("/")[0]


def part_of(line: str) -> Part:
    case = json.loads(line)
    tier = next((tier for tier in (*TIERS, UNASKED) if tier in case.get("tags", [])), TIERS[0])
    folder = next((folder for folder, globs in LIKELY_OPS.items()
                   if any(fnmatch.fnmatch(case["op"], glob) for glob in globs)), "")
    # Only a recording is Android's own word, so a published example counts as derived.
    return Part("recorded" if case.get("source") == "recorded" else "derived", tier, folder,
                case["op"])


def parts_of(uidspec: Path) -> dict[Part, list[str]]:
    """The lines of the cases."""
    printed = subprocess.run([uidspec, "cases", "--unspecified"], stdout=subprocess.PIPE,
                             check=True).stdout
    lines = collections.defaultdict(list)
    for line in printed.decode().rstrip("\n").split("\n"):
        lines[part_of(line)].append(line + "\n")
    return lines


def requests_of(line: str) -> list[str]:
    """A line for each level of the case."""
    case = json.loads(line)
    args = json.dumps(case["args"], separators=(",", ":"))
    return [f'{{"id":1,"op":"{case["op"]}","api":{api},"args":{args}}}\n'
            for api in range(case["api"][0], case["api"][1] + 1)]
