"""proxy_port.py UIDSPEC CODE GREETING: the model with a planted bug, as a port with this greeting.

CODE runs for each request. It may change `request` or `args`, or call ask() and change `reply`.
"""
import json
import subprocess
import sys

model = subprocess.Popen([sys.argv[1], "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
CODE = compile(sys.argv[2], "code", "exec")


def ask():
    model.stdin.write(json.dumps(request).encode() + b"\n")
    model.stdin.flush()
    return json.loads(model.stdout.readline())


for line in sys.stdin.buffer:
    request = json.loads(line)
    scope = {"request": request, "args": request["args"], "ask": ask}
    if request["op"] == "hello":
        scope["reply"] = {"id": 0, "ok": json.loads(sys.argv[3])}
    else:
        exec(CODE, scope)
    print(json.dumps(scope.get("reply") or ask()), flush=True)
