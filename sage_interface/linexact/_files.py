"""Posets from files, through the readers of the ``linexact`` command."""

import os
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple, SupportsIndex

from . import _core
from ._errors import CycleError, InputError
from ._options import whole_number

_HEADERS = {None: "auto", True: "yes", False: "no"}


class Reading(NamedTuple):
    """A poset from a file. Every function here takes it, and so does Sage's ``Poset``."""

    elements: list[str]
    relations: list[tuple[str, str]]


def _reading(poset: _core.Poset, path: str) -> Reading:
    labels = [poset.label(element) for element in range(poset.size())]
    if len(set(labels)) < len(labels):
        raise InputError(f"{path}: several elements have the label {Counter(labels).most_common(1)[0][0]!r}")
    return Reading(labels, [(labels[lower], labels[upper]) for lower, upper in poset.relations()])


def read_all(
    path: str | os.PathLike[str],
    format: str = "auto",
    header: bool | None = None,
    *,
    separator: str = "auto",
    skip_lines: SupportsIndex = 0,
) -> Iterator[Reading]:
    """The posets of a file, in order. Only digraph6 holds more than one. The arguments are those of `read`."""
    skipped = whole_number("skip_lines", skip_lines)
    # Opened here too, so that a missing file raises Python's usual OSError.
    with open(path, "rb"):
        reader = _core.Reader(os.fsencode(path), format, _HEADERS[header], separator, skipped)
    try:
        while (poset := reader.next()) is not None:
            yield _reading(poset, os.fspath(path))
    except CycleError as error:
        # The message has the labels; the elements' numbers would mean nothing to the caller.
        raise CycleError(str(error)) from None


def read(
    path: str | os.PathLike[str],
    format: str = "auto",
    header: bool | None = None,
    *,
    separator: str = "auto",
    skip_lines: SupportsIndex = 0,
) -> Reading:
    """The poset in a file, as its elements and relations. Labels stay text.

    The format is found from the content, unless ``format`` is "edges", "matrix", "dot", "graphml" or "digraph6".
    ``header`` says whether the first row of an edge list is one, where the content leaves doubt. ``separator`` may be
    "space", "tab", "semicolon" or "comma", and the first ``skip_lines`` lines are passed over. An `InputError` gives
    the file, the line and the cause; where it suggests an option of the command, give the argument of that name.
    """
    readings = read_all(path, format, header, separator=separator, skip_lines=skip_lines)
    first = next(readings, None)
    if first is None:
        raise InputError(f"{os.fspath(path)} holds no poset")
    if next(readings, None) is not None:
        raise InputError(f"{os.fspath(path)} holds several posets: use read_all")
    return first
