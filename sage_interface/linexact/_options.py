"""The options that every question takes, and the checks on numbers that users give."""

import operator
import re
from typing import SupportsFloat, SupportsIndex, TypedDict

from ._errors import InputError

_WORD = 2**64


class Options(TypedDict, total=False):
    """See `linexact.count`."""

    algorithm: str
    threads: SupportsIndex | None
    time_limit: SupportsFloat | None
    memory_limit: SupportsIndex | str | None
    progress: bool


def whole_number(name: str, value: SupportsIndex, least: int = 0, bound: int = _WORD) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None
    if not least <= number < bound:
        raise InputError(f"{name} must be from {least} to {bound - 1}, not {number}")
    return number


def seconds(time_limit: SupportsFloat) -> float:
    if not float(time_limit) > 0:
        raise InputError(f"time_limit must be a positive number of seconds, not {time_limit!r}")
    return float(time_limit)


def byte_count(memory_limit: SupportsIndex | str) -> int:
    if isinstance(memory_limit, str):
        match = re.fullmatch(r"\s*(\d+(?:\.\d*)?)\s*(?:([KMGT])I?)?B?\s*", memory_limit.upper())
        if match is None:
            raise InputError(f"memory_limit must be a number of bytes or a size such as '2G', not {memory_limit!r}")
        memory_limit = int(float(match[1]) * 1024 ** " KMGT".index(match[2] or " "))
    return whole_number("memory_limit", memory_limit, least=1)
