"""Which lines a corpus reaches, by llvm-cov."""
import json
import os
import subprocess
import tempfile
from pathlib import Path

# The code that takes bytes apart: each file of the fuzz build whose path holds one of these.
PARSERS = ("reference/formats/", "reference/names/bionic", "reference/names/framework",
           "reference/names/scanner", "reference/access/user_arg", "protocol/json.",
           "protocol/protocol.", "protocol/arg.", "protocol/base64.", "ops/serve.")


def measure(root: Path, programs: dict[Path, list[Path]], html: Path) -> str:
    """Replays each program's folders, writes the HTML and returns a table of the parsers."""
    with tempfile.TemporaryDirectory() as folder:
        for program, inputs in programs.items():
            profile = {"LLVM_PROFILE_FILE": f"{folder}/{program.name}.profraw"}
            done = subprocess.run([program, *inputs], env={**os.environ, **profile},
                                  capture_output=True, text=True, errors="replace")
            if done.returncode != 0:
                raise OSError(f"{program} fails on its corpus:\n{done.stderr[-2000:]}")
        merged = f"{folder}/all.profdata"
        subprocess.run(["llvm-profdata", "merge", "-o", merged, *Path(folder).glob("*.profraw")],
                       check=True)
        first, *others = programs
        common = [f"-instr-profile={merged}", str(first), *(f"-object={each}" for each in others),
                  str(root / "reference"), str(root / "conformance")]
        subprocess.run(["llvm-cov", "show", "-format=html", "-show-instantiations=false",
                        f"-output-dir={html}", *common], check=True)
        export = subprocess.run(["llvm-cov", "export", "-summary-only", *common], check=True,
                                stdout=subprocess.PIPE)
    rows = [(os.path.relpath(file["filename"], root), file["summary"]["lines"]["covered"],
             file["summary"]["lines"]["count"])
            for file in json.loads(export.stdout)["data"][0]["files"]
            if any(part in file["filename"] for part in PARSERS)]
    rows.append(("the parsers", sum(row[1] for row in rows), sum(row[2] for row in rows)))
    return "".join(f"{name:44}{covered:6} of{count:5} lines {100 * covered / max(count, 1):6.1f}%\n"
                   for name, covered, count in rows) + f"Every file: {html / 'index.html'}\n"
