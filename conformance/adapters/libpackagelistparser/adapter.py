"""adapter.py LIBRARY API: Android's libpackagelistparser, which scripts/check-android builds."""
import base64
import ctypes
import json
import os
import sys
from typing import Any


class PackageInfo(ctypes.Structure):
    """The first members of pkg_info."""
    _fields_ = [("name", ctypes.c_char_p), ("uid", ctypes.c_uint32)]


Callback = ctypes.CFUNCTYPE(ctypes.c_bool, ctypes.POINTER(PackageInfo), ctypes.c_void_p)


def read_packages_list(library: ctypes.CDLL, data: bytes) -> dict[str, Any]:
    packages: dict[str, int] = {}

    def keep(info: Any, _: Any) -> bool:
        packages.setdefault(info.contents.name.decode(errors="replace"), info.contents.uid)
        library.packagelist_free(info)
        return True

    with open(os.memfd_create("packages.list"), "wb", buffering=0) as file:
        file.write(data)
        path = f"/proc/self/fd/{file.fileno()}".encode()
        library.packagelist_parse_file.restype = ctypes.c_bool
        is_read = library.packagelist_parse_file(path, Callback(keep), None)
    return {"ok": packages} if is_read else {"error": "malformed"}


def main() -> None:
    library, api = ctypes.CDLL(sys.argv[1]), int(sys.argv[2])
    greeting = {"name": "libpackagelistparser", "ops": ["read_packages_list"], "api": [api, api]}
    for line in sys.stdin.buffer:
        request = json.loads(line)
        if request["op"] == "hello":
            reply = {"ok": greeting}
        else:
            reply = read_packages_list(library, base64.b64decode(request["args"]["data"]))
        print(json.dumps({"id": request["id"], **reply}), flush=True)


if __name__ == "__main__":
    main()
