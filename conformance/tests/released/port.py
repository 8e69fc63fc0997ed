"""An adapter for release 0.1. It names no levels, and knows nothing of the app zygote's ids."""
import json
import re
import sys


def answer(op, args):
    if op == "hello":
        return {"ok": {"name": "old-port", "ops": ["is_isolated", "parse_formatted_uid"]}}
    if op == "is_isolated":
        return {"ok": args["uid"] >= 0 and args["uid"] % 100000 >= 99000}
    if re.fullmatch(r"-?[0-9]+", args["text"]):
        return {"ok": int(args["text"])}
    name = re.fullmatch(r"u([0-9]+)(ai|a|i|s)([0-9]+)", args["text"])
    if not name:
        return {"error": "malformed"}
    first = {"ai": 90000, "a": 10000, "i": 99000, "s": 0}[name[2]]
    return {"ok": int(name[1]) * 100000 + first + int(name[3])}


for line in sys.stdin.buffer:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], **answer(request["op"], request["args"])}), flush=True)
