from typing import Any

from ._core import Numbers

def to_integer(numbers: Numbers, index: int) -> Any: ...
