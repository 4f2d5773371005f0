"""The progress line of a long call, for terminals and notebooks."""

import shutil
import sys

_SECONDS_BEFORE_FIRST = 1.0
_SECONDS_BETWEEN = 0.25


def _is_watched() -> bool:
    stream = sys.stderr
    if stream is None or getattr(stream, "closed", False):
        return False
    in_notebook = type(stream).__module__.startswith("ipykernel")
    return in_notebook or (hasattr(stream, "isatty") and stream.isatty())


class ProgressLine:
    """Rewrites one line of standard error. It uses no escape codes, which notebooks do not all follow."""

    def __init__(self) -> None:
        self._due = _SECONDS_BEFORE_FIRST
        self._width = 0

    def show(self, description: str, elapsed: float) -> None:
        if elapsed < self._due or not _is_watched():
            return
        self._due = elapsed + _SECONDS_BETWEEN
        text = f"linexact: {description}"[: shutil.get_terminal_size().columns - 1]
        self._width = max(self._width, len(text))
        print("\r" + text.ljust(self._width), end="", file=sys.stderr, flush=True)

    def erase(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)
