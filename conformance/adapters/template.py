#!/usr/bin/env python3
"""A uidspec adapter to copy. Put your own code behind the functions in OPS, then:

    uidspec run --skip-tag quirk -- python3 adapter.py

`uidspec ops` lists every op and its arguments. Print nothing but replies; log to stderr.
"""
import base64
import codecs
import json
import re
import sys
from typing import Any, Callable

# Your port: replace this part with an import.


class DumpError(Exception):
    """The port's own way of refusing a file."""


def parse_user_ids(dump: bytes) -> list[int]:
    """The users in the output of `pm list users`."""
    ids = [int(found) for found in re.findall(rb"(?m)^[ \t]*UserInfo\{(\d{1,10}):", dump)]
    if not ids:
        raise DumpError("no user is listed")
    return ids


# The ops. Each function gets the API level and the op's arguments by name.


class Refused(Exception):
    """Raise Refused("not_found") where Android fails; the text is the error's name."""


class Skipped(Exception):
    """Raise Skipped("why") for an input that the port is not for. That is no failure."""


def get_user_id(api: int, uid: int) -> int:
    return int(uid / 100000)  # Java's division rounds towards zero.


def get_app_id(api: int, uid: int) -> int:
    return uid - get_user_id(api, uid) * 100000


def is_isolated(api: int, uid: int) -> bool:
    return get_app_id(api, uid) >= (90000 if api >= 29 else 99000)


def read_user_dump(api: int, data: str) -> list[dict[str, int]]:
    dump = base64.b64decode(data)
    if dump.startswith(codecs.BOM_UTF16_LE):
        raise Skipped("the port does not read UTF-16")
    try:
        return [{"id": user} for user in parse_user_ids(dump)]
    except DumpError as error:
        # Catch only what the port raises on purpose. answer() reports the rest.
        raise Refused("malformed") from error


OPS: dict[str, Callable[..., Any]] = {
    "get_user_id": get_user_id,
    "get_app_id": get_app_id,
    "is_isolated": is_isolated,
    "read_user_dump": read_user_dump,
}
GREETING = {
    "name": "my-port",
    "ops": list(OPS),
    "api": [17, 36],
    # The commands that the port runs. `uidspec ops --op read_user_dump` lists the choices.
    "takes": {"read_user_dump": ["pm list users"]},
    # The parts of a result that the port has: here each user's id, but no name or flags.
    "fields": {"read_user_dump": ["*.id"]},
    # The inputs that it does not take: here binary files. Remove these if it reads them.
    "skip_tags": ["abx", "axml"],
}

# The protocol. Nothing below needs changing.


def answer(request: dict[str, Any]) -> dict[str, Any]:
    if request["op"] == "hello":
        return {"ok": GREETING}
    try:
        return {"ok": OPS[request["op"]](request["api"], **request["args"])}
    except Refused as refusal:
        cause = refusal.__cause__  # Its text tells one fault from another in the report.
        return {"error": str(refusal), "message": str(cause) if cause else None}
    except Skipped as why:
        return {"skip": str(why)}
    except Exception as error:
        # No case expects this error, so it fails wherever answers are compared. A crash would
        # also fail the `strict` inputs, which no device gives, and cost a restart for each.
        return {"error": "exception", "message": f"{type(error).__name__}: {error}"}


if __name__ == "__main__":
    for line in sys.stdin.buffer:
        request = json.loads(line)
        print(json.dumps({"id": request["id"], **answer(request)}), flush=True)
