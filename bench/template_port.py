"""The Python template with a reader of packages.xml, so that `run` sends it full phones."""
import base64
import json
import runpy
import sys
from typing import Any
from xml.etree import ElementTree

template = runpy.run_path(sys.argv[1])


def read_package_ids(api: int, data: str) -> dict[str, Any]:
    try:
        packages = ElementTree.fromstring(base64.b64decode(data)).findall("package")
        ids = {each.attrib["name"]: int(each.get("userId") or each.attrib["sharedUserId"])
               for each in packages}
        return {"packages": ids}
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise template["Refused"]("malformed") from error


template["OPS"]["read_package_ids"] = read_package_ids
template["GREETING"]["ops"].append("read_package_ids")
template["GREETING"]["fields"]["read_package_ids"] = ["packages"]
template["GREETING"]["skip_tags"] = ["abx", "axml", "quirk"]
for line in sys.stdin.buffer:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], **template["answer"](request)}), flush=True)
