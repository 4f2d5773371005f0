"""Prints Sage's version and the folders that a cimport of its Integer needs, as a CMake list. Fails with no Sage."""

from importlib.util import find_spec
from pathlib import Path

from sage.version import version


def folders_of(package: str) -> list[Path]:
    spec = find_spec(package)
    return [Path(folder) for folder in spec.submodule_search_locations or []] if spec else []


folders = folders_of("cysignals")
for sage in folders_of("sage"):
    folders += [sage.parent, sage / "cpython", sage / "ext"]
print(version, *folders, sep=";")
