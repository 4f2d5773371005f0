"""Runs clang-tidy: tidy.py BUILD_FOLDER FILE...

Nearly all of its time goes into the standard library's, Boost's and GoogleTest's headers. So the files of a folder
are checked as one text, which pays for those once. A group that fails, perhaps only because two files use the same
private name, is halved until single files give the verdict.
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
Flags = tuple[str, ...]


def flags_by_file(build: Path) -> dict[Path, Flags]:
    """The flags that decide how each file parses."""
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags[Path(entry["file"]).resolve()] = tuple(w for w in words if w.startswith(("-I", "-isystem", "-D", "-std")))
    return flags


def default_flags(file: Path) -> Flags:
    """For the files that other builds compile."""
    folders = ("src", "src/include", "boost_adapter/include", "tests")
    return ("-std=c11" if file.suffix == ".c" else "-std=c++20", *(f"-I{ROOT / folder}" for folder in folders))


def tidy(file: Path, flags: Flags) -> str:
    """The complaints; empty if there are none."""
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(file), "--", *flags]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    return f"{file}:\n{result.stdout}{result.stderr}" if result.returncode else ""


def tidy_group(files: list[Path], flags: Flags) -> str:
    if len(files) == 1:
        return tidy(files[0], flags)
    with tempfile.NamedTemporaryFile(suffix=files[0].suffix) as joined:
        joined.write(b"\n".join(file.read_bytes() for file in files))
        joined.flush()
        if not tidy(Path(joined.name), (*flags, f"-iquote{files[0].parent}")):
            return ""
    half = len(files) // 2
    return tidy_group(files[:half], flags) + tidy_group(files[half:], flags)


def main(build: str, *names: str) -> int:
    known = flags_by_file(Path(build))
    groups: defaultdict[tuple[Path, Flags], list[Path]] = defaultdict(list)
    for file in (Path(name).resolve() for name in names):
        groups[file.parent, known.get(file) or default_flags(file)].append(file)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        complaints = "".join(pool.map(tidy_group, groups.values(), (flags for _, flags in groups)))
    print(complaints or f"{len(names)} files are clean")
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
