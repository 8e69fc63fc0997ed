"""A port of get_user_id that misbehaves on request. Its one argument is a JSON object:

fault    what to do when `when`, an expression of uid, api and count, is true
sweep    offer the sweep op: "right" or "wrong"
buffered hold replies back while more requests are waiting
spawn    start a child in a session of its own, and write both pids to this file
hello    fields to change in the greeting
"""
import json
import os
import select
import signal
import sys
import time
import zlib

SETTINGS = json.loads(sys.argv[1])
FAULT = SETTINGS.get("fault")
WHEN = compile(SETTINGS.get("when", "False"), "when", "eval")
TEXT = SETTINGS.get("text", "")
LINES = {"garbage": b"Traceback \xff\x1b[2J", "deep": b"[" * 100000, "blank": b"",
         "wrong_id": b'{"id":99999999,"ok":0}'}
out = open(1, "wb", buffering=1 << 20)


def user_id(uid, api, count):
    triggered = eval(WHEN, {"uid": uid, "api": api, "count": count})
    return int(uid / 100000) + (triggered and FAULT == "wrong"), triggered


def misbehave(reply):
    """Gives the bytes to send in place of `reply`."""
    if FAULT in ("crash", "exit"):
        print("about to die", TEXT, file=sys.stderr, flush=True)
        os._exit(0) if FAULT == "exit" else os.kill(os.getpid(), signal.SIGKILL)
    if FAULT == "panic":
        sys.exit("panic: the cause\n" + "".join(f"\tframe {n}\n" for n in range(300)) + "the end")
    if FAULT == "hang":
        print("hanging", file=sys.stderr, flush=True)
        time.sleep(600)
    while FAULT in ("flood", "log_flood"):
        os.write(1 if FAULT == "flood" else 2, b"x" * 65536)
    if FAULT == "noisy":
        sys.stderr.write("warning\n" * 20000)
    if FAULT in ("skip", "error", "ok"):
        reply = {"id": reply["id"], FAULT: TEXT, "message": TEXT}
    line = json.dumps(reply).encode()
    return line + b"\n" + line if FAULT == "twice" else LINES.get(FAULT, line)


def answer(request, count):
    args, reply = request["args"], {"id": request["id"]}
    if request["op"] == "hello":
        ops = ["get_user_id"] + ["sweep"] * ("sweep" in SETTINGS)
        reply["ok"] = {"name": "faulty", "ops": ops, **SETTINGS.get("hello", {})}
    elif request["op"] == "sweep":
        ids = range(args["from"], args["from"] + args["count"])
        text = "".join(f"{user_id(uid, request['api'], count)[0]}\n" for uid in ids)
        reply["ok"] = f"{zlib.crc32(text.encode()) + (SETTINGS['sweep'] == 'wrong'):08x}"
    else:
        reply["ok"], triggered = user_id(args["uid"], request["api"], count)
        if triggered:
            return misbehave(reply)
    return json.dumps(reply).encode()


if "spawn" in SETTINGS:
    import subprocess  # Here, since it is slow to load.
    child = subprocess.Popen(["sleep", "600"], start_new_session=True)
    with open(SETTINGS["spawn"], "a") as pids:
        print(os.getpid(), child.pid, file=pids)
for number, text_line in enumerate(open(0, "rb", buffering=0 if "buffered" in SETTINGS else -1)):
    out.write(answer(json.loads(text_line), number) + b"\n")
    if "buffered" not in SETTINGS or not select.select([0], [], [], 0)[0]:
        out.flush()
