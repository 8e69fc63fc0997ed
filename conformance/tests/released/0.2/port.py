"""An adapter for release 0.2, with bugs in its shell, file and scenario ops."""
import base64
import json
import re
import sys
from xml.etree import ElementTree

GREETING = {"name": "port-of-0.2", "api": [23, 36], "skip_tags": ["abx"],
            "ops": ["read_packages_list", "read_user_dump", "read_user_list", "package_scenario"],
            "fields": {"read_user_dump": ["*.id"], "read_user_list": ["ids"]}}


def read_packages_list(args):
    """Wants the six columns of Android 4.4 and later."""
    rows = [line.split() for line in text_of(args).splitlines()]
    return {row[0]: int(row[1]) for row in rows if len(row) >= 6}


def read_user_dump(args):
    """Takes a UserInfo in a name for a user."""
    return [{"id": int(number)} for number in re.findall(r"UserInfo\{(\d+):", text_of(args))]


def read_user_list(args):
    """Leaves out user 0."""
    users = ElementTree.fromstring(text_of(args)).findall("user")
    return {"ids": [int(user.get("id")) for user in users if user.get("id") != "0"]}


def package_scenario(args):
    """Hands out app ids from 10001, whatever the step."""
    return [{"app_id": 10001 + number} for number in range(len(args["steps"]))]


def text_of(args):
    return base64.b64decode(args["data"]).decode()


for line in sys.stdin.buffer:
    request = json.loads(line)
    try:
        hello = request["op"] == "hello"
        reply = {"ok": GREETING if hello else globals()[request["op"]](request["args"])}
    except (ValueError, TypeError, ElementTree.ParseError):
        reply = {"error": "malformed"}
    print(json.dumps({"id": request["id"], **reply}), flush=True)
