#!/usr/bin/env python3
"""A uidspec adapter to copy. Put your own code behind the functions in OPS, then:

    uidspec run --skip-tag quirk -- python3 adapter.py

`uidspec ops` lists every op and its arguments. Print nothing but replies; log to stderr.
"""
import json
import sys
from typing import Any, Callable


class Refused(Exception):
    """Raise Refused("not_found") where Android fails; the text is the error's name."""


def get_user_id(api: int, uid: int) -> int:
    return int(uid / 100000)  # Java's division rounds towards zero.


def get_app_id(api: int, uid: int) -> int:
    return uid - get_user_id(api, uid) * 100000


def is_isolated(api: int, uid: int) -> bool:
    return get_app_id(api, uid) >= (90000 if api >= 29 else 99000)


# Each function gets the API level and the op's arguments by name.
OPS: dict[str, Callable[..., Any]] = {
    "get_user_id": get_user_id,
    "get_app_id": get_app_id,
    "is_isolated": is_isolated,
}
GREETING = {"name": "my-port", "ops": list(OPS), "api": [17, 35]}


def answer(request: dict[str, Any]) -> dict[str, Any]:
    if request["op"] == "hello":
        return {"ok": GREETING}
    try:
        return {"ok": OPS[request["op"]](request["api"], **request["args"])}
    except Refused as refusal:
        return {"error": str(refusal)}


if __name__ == "__main__":
    for line in sys.stdin.buffer:
        request = json.loads(line)
        print(json.dumps({"id": request["id"], **answer(request)}), flush=True)
