"""Exact counts, uniform samples, and rank and precedence probabilities of the linear extensions of a poset.

    >>> import linexact
    >>> linexact.count([("a", "c"), ("b", "c"), ("b", "d")])
    5

In Sage, ``linexact.enable()`` makes ``P.linear_extensions().cardinality()`` use this package. Importing it changes
nothing. ``help(linexact.count)`` describes the posets and the options that all the functions take.
"""

from ._core import version as _version
from ._errors import CycleError, Error, InputError, LimitError, MemoryLimitError, TimeLimitError
from ._files import Reading, read, read_all
from ._plot import plot_ranks
from ._plugin import disable, enable
from ._questions import Precedence, Ranks, Sampler, count, explain, precedence, ranks, sample
from ._sage import integer_route

__version__ = _version()

__all__ = [
    "CycleError",
    "Error",
    "InputError",
    "LimitError",
    "MemoryLimitError",
    "Precedence",
    "Ranks",
    "Reading",
    "Sampler",
    "TimeLimitError",
    "count",
    "disable",
    "enable",
    "explain",
    "integer_route",
    "plot_ranks",
    "precedence",
    "ranks",
    "read",
    "read_all",
    "sample",
]
