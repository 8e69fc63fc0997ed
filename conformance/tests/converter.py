"""converter.py KIND [--BUG] [IN [OUT]]: small converters for `uidspec wrap`, right but for BUG."""
import binascii
import io
import struct
import sys
from xml.parsers import expat

KIND, *WORDS = sys.argv[1:]
BUG = WORDS.pop(0)[2:] if WORDS and WORDS[0].startswith("--") else ""
FILES = WORDS + [0, 1][len(WORDS):]


def escaped(text):
    special = '&<>"' if BUG == "raw-newline" else '&<>"\t\r\n'
    return "".join(f"&#{ord(c)};" if c in special else c for c in text)


def start_tag(name, attributes):
    return f"<{name}" + "".join(f' {key}="{escaped(value)}"' for key, value in attributes) + ">"


def abx_to_xml(data):
    file, pool, pieces = io.BytesIO(data), [], []

    def number(code):
        return struct.unpack(">" + code, file.read(struct.calcsize(code)))[0]

    def raw():
        return number(f"{number('H')}s")

    def string():
        text = raw().replace(b"\xc0\x80", b"\0").decode("utf-8", "surrogatepass")
        return text.encode("utf-16", "surrogatepass").decode("utf-16")

    def interned():
        index = number("H")
        if index == 0xFFFF:
            pool.append(string())
        return pool[-1 if index == 0xFFFF else index]

    def real(code):
        return repr(number(code)).replace("inf", "Infinity").replace("nan", "NaN")

    values = {2: string, 3: interned, 4: lambda: raw().hex(),
              5: lambda: binascii.b2a_base64(raw(), newline=False).decode(),
              6: lambda: str(number("i")), 7: lambda: f"{number('i'):x}",
              8: lambda: str(number("q")), 9: lambda: f"{number('q'):x}",
              10: lambda: real("f"), 11: lambda: real("d"), 12: lambda: "true", 13: lambda: "false"}
    indent = "\n  " if BUG == "indent" else ""
    assert file.read(5) == b"ABX\0\x10"
    try:
        while (token := number("B")) != 0x11:
            if token & 15 == 15 and token >> 4 != 1:
                name, value = interned(), values[token >> 4]()
                pieces[-1] = f'{pieces[-1].rstrip()[:-1]} {name}="{escaped(value)}">{indent}'
            elif token & 15 == 2:
                pieces.append(f"<{interned()}>{indent}")
            elif token & 15 == 3:
                pieces.append(f"{indent}</{interned()}>")
            elif token & 15 in (4, 5):
                pieces.append(escaped(string().strip() if BUG == "trim" else string()))
            elif token & 15 == 15:
                interned()
            else:
                pieces.append({6: "&{};", 7: "{}", 8: "", 9: ""}[token & 15].format(string()))
    except struct.error:
        if BUG != "cut":
            raise
    return "".join(pieces).encode()


def xml_to_abx(data):
    def string(text):
        return struct.pack(">H", len(text.encode())) + text.encode()

    def start(name, attributes):
        tokens.append(b"\x32\xff\xff" + string(name))
        for key, value in attributes.items():
            value = str(int(value)) if BUG == "guess" and value.isdigit() else value
            tokens.append(b"\x2f\xff\xff" + string(key) + string(value))

    tokens, parser = [], expat.ParserCreate()
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda name: tokens.append(b"\x33\xff\xff" + string(name))
    parser.CharacterDataHandler = lambda text: tokens.append(b"\x24" + string(text))
    parser.Parse(data, True)
    return b"ABX\0\x10" + b"".join(tokens) + b"\x11"


def axml_to_xml(data):
    def read(code, at):
        return struct.unpack_from("<" + code, data, at)

    def string(index):
        flags, first = read("II", pool + 16)
        at = pool + first + read("I", pool + read("H", pool + 2)[0] + 4 * index)[0]
        code, bits = ("B", 8) if flags & 0x100 else ("H", 16)
        for _ in range(16 // bits):  # UTF-8 has two lengths.
            size, low = read(2 * code, at)
            is_long = size >> bits - 1
            size = (size - (1 << bits - 1)) << bits | low if is_long else size
            at += (1 + is_long) * bits // 8
        text = data[at:at + size * bits // 8]
        if bits == 8:  # It may hold surrogates.
            text = text.decode("utf-8", "surrogatepass").encode("utf-16le", "surrogatepass")
        return text.decode("utf-16le")

    def attribute(at):
        space, name, raw, kind, value = read("iii3xBi", at)
        known = {0x01010003: "name", 0x0101000b: "sharedUserId"}.get(ids.get(name))
        if known and BUG != "by-name":
            return "android:" + known, string(value) if kind == 3 else str(value)
        return ("android:" * (0 <= space < read("I", pool + 8)[0]) + string(name),
                string(raw) if raw >= 0 else string(value) if kind == 3 else str(value))

    namespace = [("xmlns:android", "http://schemas.android.com/apk/res/android")]
    at, pool, ids, pieces, open_tags = read("H", 2)[0], None, {}, [], []
    assert 8 <= read("I", 4)[0] <= len(data)
    while at < read("I", 4)[0] and (open_tags or not pieces):
        kind, header, size = read("HHI", at)
        assert size >= 8
        if kind == 1:
            pool = at
        elif kind == 0x180:
            ids = dict(enumerate(read(f"{(size - header) // 4}I", at + header)))
        elif kind == 0x102:
            name, first, stride, count = read("IHHH", at + header + 4)
            found = [attribute(at + header + first + i * stride) for i in range(count)]
            open_tags.append(string(name))
            pieces.append(start_tag(string(name), found + namespace * (BUG != "no-xmlns")))
        elif kind == 0x103:
            pieces.append(f"</{open_tags.pop()}>")
        at += size
    assert pieces
    return "".join(pieces + [f"</{tag}>" for tag in reversed(open_tags)]).encode()


with open(FILES[0], "rb") as source:
    RESULT = globals()[KIND.replace("-", "_")](source.read())
with open(FILES[1], "wb") as target:
    target.write(RESULT)
