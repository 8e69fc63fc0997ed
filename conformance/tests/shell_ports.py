"""Small readers of shell text, written as tools write them and without the model's code.

    shell_ports.py PORT [BUG]

Each is right on what its commands print, and lax about all else. BUG plants one published bug.
"""
import base64
import json
import re
import sys
from typing import Any, Callable

BUG = sys.argv[2] if len(sys.argv) > 2 else ""


def users(text: str, _: Any, __: int) -> Any:
    name = "[^:]*" if BUG == "colon-in-name" else "(?:.|\\n)*?"
    found = re.findall(
        rf"^\tUserInfo\{{(\d+):({name}):([0-9a-f]+)\}}(?: running)?$", text, re.M)
    return [{"id": int(row[0]), "name": row[1], "flags": int(row[2], 16)} for row in found]


def grep_packages(text: str, _: Any = None, __: int = 0) -> Any:
    rows = [line.split() for line in text.splitlines()]
    if BUG == "prefix":
        return {row[0]: int(next(r for r in rows if row[0] in r[0])[1]) for row in rows}
    return {row[0]: int(row[1]) for row in rows[:256 if BUG == "table-of-256" else None]}


def processes(text: str, _: Any, __: int) -> Any:
    rows = [line.split(maxsplit=8) for line in text.splitlines()[1:]]
    return [{"user": row[0], "pid": int(row[1]), "name": row[8].rstrip()} for row in rows
            if BUG != "second-process" or not row[8].endswith(":remote")]


def listing(text: str, _: Any, __: int) -> Any:
    packages: dict[str, list[int]] = {}
    pattern = r"^package:(?:/.*\.ap(?:k|ex)=)?([\w.]+).*?(?: uid:(\S+))?$"
    for name, uids in re.findall(pattern, text, re.M):
        found = [int(uid) for uid in uids.split(",") if uid]
        packages[name] = sorted(packages.get(name, []) + found[:1 if BUG == "first-uid" else None])
    return packages


def dump_records(text: str, title: str) -> dict[str, str]:
    text = re.sub(r"^\S+( legacy)? overlay paths:\n", "", text, flags=re.M)
    section = re.search(rf"^{title}:\n(.*?)(?=^\S[^\n]*:$|\Z)", text, re.M | re.S)
    parts = re.split(r"^  \w+ \[(.*)\] .*\n", section[1] if section else "", flags=re.M)
    return dict(zip(parts[1::2], parts[2::2]))


def dump_users(record: str) -> dict[str, str]:
    parts = re.split(r"^    User (\d+):", record, flags=re.M)
    blocks = dict(zip(parts[1::2], parts[2::2]))
    return {user: parts[-1] for user in blocks} if BUG == "last-user" else blocks


def package_dump(text: str, _: Any, __: int) -> Any:
    shared_users = dump_records(text, "Shared users")
    packages = {}
    for name, record in dump_records(text, "Packages").items():
        fields = dict(re.findall(r"^    (\w[\w ]*)=(.*)", record, re.M))
        app_id = fields.get("userId") or (BUG != "user-id-label" and fields.get("appId"))
        shared = re.search(r" (.*)/", fields.get("sharedUser", ""))
        holder = shared_users.get(shared[1]) if shared else record
        grant = r"([\w.]+): granted=true" if BUG == "hyphen" else r"(\S+): granted=true"
        states = {user: {"permissions": None if holder is None else sorted(
            re.findall(grant, dump_users(holder).get(user, "")))} for user in dump_users(record)}
        packages[fields.get("compat name", name)] = {
            "app_id": int(app_id.split()[0]) if app_id else None, "users": states}
    return {"packages": packages}


def look_up(text: str, uid: int, api: int) -> Any:
    ids = grep_packages(text)
    app_id = uid if BUG == "user-0-only" else uid % 100000
    if api >= 33 and 20000 <= app_id < 30000:
        app_id = next((ids[name] for name in ids if name.endswith(".sdksandbox")), -2)
    names = sorted(name for name in ids if ids[name] == app_id and uid >= 0)
    return names[:1] if BUG == "one-package" else names


# The reader, what it takes and its fields.
PORTS: dict[str, tuple[Callable[[str, Any, int], Any], list[str], list[str]]] = {
    "read_user_dump": (users, ["pm list users"], []),
    "read_packages_list": (grep_packages, [], []),
    "read_processes": (processes, ["ps -e"], ["*.pid", "*.user", "*.name"]),
    "read_package_uids": (listing, ["pm list packages -U", "pm list packages -f -U"], []),
    "read_package_dump": (package_dump, ["dumpsys package NAME"],
                          ["packages.*.app_id", "packages.*.users.*.permissions"]),
    "packages_for_uid": (look_up, ["packages.list"], []),
}


def reply_to(request: Any) -> Any:
    op = sys.argv[1]
    read, takes, fields = PORTS[op]
    if request["op"] == "hello":
        return {"ok": {"name": "lax", "ops": [op], "fields": {op: fields} if fields else {},
                       "takes": {op: takes} if takes else {}}}
    text = base64.b64decode(request["args"]["data"]).decode(errors="replace")
    try:
        return {"ok": read(text, request["args"].get("uid"), request["api"])}
    except (ValueError, LookupError):
        return {"error": "malformed"}


for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], **reply_to(request)}), flush=True)
