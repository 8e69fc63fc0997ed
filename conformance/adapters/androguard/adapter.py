"""An adapter for androguard's reading of AndroidManifest.xml. Run it with Debian's python3."""
import base64
import io
import json
import sys
import zipfile
from typing import Any

from androguard.core.bytecodes.apk import APK  # type: ignore[import]


def read_manifest(data: bytes) -> dict[str, Any]:
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as members:
        members.writestr("AndroidManifest.xml", data)
    try:
        apk = APK(archive.getvalue(), raw=True)
    except Exception as problem:  # androguard has no one type for its refusals.
        return {"error": "malformed", "message": repr(problem)}
    if not apk.is_valid_APK():
        return {"error": "malformed"}
    return {"ok": {"package": apk.get_package(),
                   "shared_user": apk.get_attribute_value("manifest", "sharedUserId") or None,
                   "permissions": sorted(apk.get_permissions())}}


def answer(request: dict[str, Any]) -> dict[str, Any]:
    if request["op"] == "hello":
        return {"ok": {"name": "androguard", "ops": ["read_manifest"], "api": [35, 35],
                       "skip_tags": ["text", "abx"]}}
    return read_manifest(base64.b64decode(request["args"]["data"]))


if __name__ == "__main__":
    for line in sys.stdin.buffer:
        request = json.loads(line)
        print(json.dumps({"id": request["id"], **answer(request)}), flush=True)
