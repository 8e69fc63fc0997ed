"""Lists the small mechanical changes that can be made to a C++ source file.

The source is clang-formatted, so a binary operator has white space on both sides and a template's
angle bracket does not; no parser is needed. Changes that do not compile are discarded later.
"""
import hashlib
import re
from dataclasses import dataclass
from typing import Iterator

NOT_CODE = re.compile(
    r"""//[^\n]*|/\*.*?\*/|^\#[^\n]*|R"\(.*?\)"|"(?:\\.|[^"\\])*"|(?<!\w)'(?:\\.|[^'\\])*'""",
    re.DOTALL | re.MULTILINE)
SWAPS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "+": "-", "-": "+"}
OPERATOR = re.compile(r"(?<= )(?:[<>=!]=|[<>+-])(?=\s)")
CONSTANT = re.compile(r"(?<![\w.'])(?:0x[0-9a-fA-F]+|\d[\d']*|true\b|false\b)(?![\d.])")
CALL_OR_ASSIGNMENT = re.compile(
    r"^ +((?:\+\+|--|\*)?[\w:.>\[\]-]+(?:\(| [-+|&]?= |\+\+|--|(?=;))[^;{}]*;)$", re.MULTILINE)


@dataclass(frozen=True)
class Mutant:
    path: str
    line: int
    kind: str
    start: int
    end: int
    replacement: str

    def apply(self, source: str) -> str:
        return source[:self.start] + self.replacement + source[self.end:]

    def rank(self, source: str, seed: int) -> bytes:
        """Its place in a random order that edits to other lines leave alone."""
        line_start = source.rfind("\n", 0, self.start) + 1
        line = source[line_start:source.find("\n", self.start) + 1]
        key = (seed, self.path, line, source.count(line, 0, line_start), self.start - line_start,
               self.kind)
        return hashlib.sha256(repr(key).encode()).digest()

    def describe(self, source: str) -> str:
        old = " ".join(source[self.start:self.end].split())
        return f"{self.path}:{self.line}: {self.kind}: `{old}` -> `{self.replacement}`"


def operand_end(code: str, start: int, stop_at_logic: bool) -> int:
    """Where the expression that begins at `start` ends."""
    depth = 0
    for at in range(start, len(code)):
        char = code[at]
        depth += (char in "([{") - (char in ")]}")
        if depth < 0 or (depth == 0 and (char == ";" or stop_at_logic and (
                char in "?," or code.startswith(("&&", "||"), at)))):
            return at
    return len(code)


def changes(code: str) -> Iterator[tuple[str, int, int, str]]:
    for match in OPERATOR.finditer(code):
        kind = "arithmetic" if match[0] in "+-" else "comparison"
        yield kind, match.start(), match.end(), SWAPS[match[0]]
    for match in CONSTANT.finditer(code):
        # An array's size is part of a type that code outside the model was compiled against.
        if re.search(r"array<[^;=]*, $", code[max(match.start() - 80, 0):match.start()]):
            continue
        text = match[0].replace("'", "")
        flipped = {"true": "false", "false": "true"}.get(text)
        new = flipped or str(int(text, 16 if text.startswith("0x") else 10) + 1)
        yield "constant", match.start(), match.end(), new
    for match in re.finditer(r"\bif \(", code):
        end = operand_end(code, match.end(), stop_at_logic=False)
        if code[end] == ")":
            yield "condition", match.end(), end, "false"
    for match in re.finditer(r" (&&|\|\|)\s+", code):
        end = operand_end(code, match.end(), stop_at_logic=True)
        yield "condition", match.end(), end, "true" if match[1] == "&&" else "false"
    for match in CALL_OR_ASSIGNMENT.finditer(code):
        is_declaration = match[1].endswith(("= default;", "= delete;"))
        if code[:match.start()].rstrip().endswith((";", "{", "}", ":")) and not is_declaration:
            yield "statement", match.start(1), match.end(1), ";"


def mutants_of(path: str, source: str) -> list[Mutant]:
    code = NOT_CODE.sub(blank_out, source)
    return [Mutant(path, source.count("\n", 0, start) + 1, kind, start, end, new)
            for kind, start, end, new in changes(code)]


def blank_out(match: re.Match[str]) -> str:
    """Hides a comment or a literal without moving anything."""
    return re.sub(r"[^\n]", "_" if match[0][0] in "R\"'" else " ", match[0])
