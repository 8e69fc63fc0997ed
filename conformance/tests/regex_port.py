"""regex_port.py [BUG]: reads `u0a24` as most tools do, with a regular expression.

It is right on everything that Android 10 and later print, and lax about the rest: it takes `10024`,
`u0s1000` and `u0a024` too. With an argument it has one real bug: it does not know `u0ai5`.
"""
import json
import re
import sys

BASES = {"s": 0, "a": 10000, "i": 99000, **({} if sys.argv[1:] else {"ai": 90000})}


def parse(text):
    if re.fullmatch(r"-?\d+", text):
        return {"ok": int(text)}
    match = re.fullmatch(r"u(\d+)([a-z]+)(\d+)", text)
    if not match or match[2] not in BASES:
        return {"error": "malformed"}
    return {"ok": int(match[1]) * 100000 + BASES[match[2]] + int(match[3])}


for line in sys.stdin.buffer:
    request = json.loads(line)
    if request["op"] == "hello":
        reply = {"ok": {"name": "regex", "ops": ["parse_formatted_uid"], "api": [29, 36]}}
    else:
        reply = parse(request["args"]["text"])
    print(json.dumps({"id": request["id"], **reply}), flush=True)
