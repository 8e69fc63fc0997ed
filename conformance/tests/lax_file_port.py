"""Two small ports that share nothing with the model. Each is right about every file that a device
writes, and careless about the rest.

    lax_file_port.py packages|abx [BUG]
"""
import base64
import io
import json
import struct
import sys
import xml.etree.ElementTree as ElementTree
from typing import Any

KIND = sys.argv[1]
BUG = sys.argv[2] if len(sys.argv) > 2 else ""


def read_package_ids(data: bytes) -> dict[str, Any]:
    """Has no shared users, and checks neither the root nor the form of an id."""
    root = ElementTree.fromstring(data)
    entries = list(root.iter("package"))
    if BUG == "updated-package":
        entries += root.iter("updated-package")
    if BUG == "table-of-256":
        del entries[256:]
    return {"packages": {entry.get("name"): int(entry.get("userId") or entry.attrib["sharedUserId"])
                         for entry in entries}}


class AbxReader:
    """Spells floats as Python does, and checks no end tag."""

    def __init__(self, data: bytes) -> None:
        self.stream = io.BytesIO(data)
        self.pool: list[str] = []

    def take(self, layout: str) -> Any:
        return struct.unpack(">" + layout, self.stream.read(struct.calcsize(">" + layout)))[0]

    def blob(self) -> Any:
        return self.take(f"{self.take('H')}s")

    def string(self) -> str:
        halves = self.blob().replace(b"\xc0\x80", b"\0").decode("utf-8", "surrogatepass")
        return str(halves.encode("utf-16", "surrogatepass").decode("utf-16"))

    def interned(self) -> str:
        index: int = self.take("h" if BUG == "signed-index" else "H")
        if index in (-1, 0xFFFF):
            self.pool.append(self.string())
            return self.pool[-1]
        return self.pool[index]

    def value(self, kind: int) -> str:
        if kind in (2, 3):
            return self.string() if kind == 2 else self.interned()
        if kind in (4, 5):
            return str(self.blob().hex() if kind == 4 else base64.b64encode(self.blob()).decode())
        if kind in (12, 13):
            return "true" if kind == 12 else "false"
        number = self.take({6: "i", 7: "i", 8: "q", 9: "q", 10: "f", 11: "d"}[kind])
        if kind in (10, 11) and BUG == "six-digits":
            return f"{number:g}"
        return f"{number:x}" if kind in (7, 9) else repr(number)

    def roots(self) -> Any:
        if self.take("4s") != b"ABX\0":
            raise ValueError("not ABX")
        path: list[dict[str, Any]] = [{"children": []}]
        while (token := self.take("B")) & 15 != 1:
            if token & 15 == 2:
                path.append({"tag": self.interned(), "attrs": {}, "text": "", "children": []})
                path[-2]["children"].append(path[-1])
            elif token & 15 == 3:
                self.interned()
                path.pop()
            elif token & 15 == 4:
                path[-1]["text"] += self.string()
            elif token & 15 == 15:
                name = self.interned()
                path[-1]["attrs"][name] = self.value(token >> 4)
        return path[0]["children"]


GREETINGS = {
    "packages": {"ops": ["read_package_ids"], "fields": {"read_package_ids": ["packages"]},
                 "skip_tags": ["abx"]},
    "abx": {"ops": ["decode_abx"]},
}


def answer(request: dict[str, Any]) -> dict[str, Any]:
    if request["op"] == "hello":
        return {"ok": {"name": KIND, **GREETINGS[KIND]}}
    data = base64.b64decode(request["args"]["data"])
    try:
        return {"ok": read_package_ids(data) if KIND == "packages" else AbxReader(data).roots()}
    except (ElementTree.ParseError, LookupError, ValueError, struct.error):
        return {"error": "malformed"}


for line in sys.stdin:
    asked = json.loads(line)
    print(json.dumps({"id": asked["id"], **answer(asked)}), flush=True)
