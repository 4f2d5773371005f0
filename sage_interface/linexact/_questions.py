"""Counts, explanations, samples, ranks and precedence."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, SupportsFloat, SupportsIndex, overload

from . import _core
from ._options import Options, whole_number
from ._orders import order_of
from ._sage import converter, random_seed, ratio, square_matrix

if TYPE_CHECKING:
    from typing_extensions import Unpack

_NO_ELEMENT = object()


def count(
    P: object,
    algorithm: str = "auto",
    threads: SupportsIndex | None = None,
    time_limit: SupportsFloat | None = None,
    memory_limit: SupportsIndex | str | None = None,
    *,
    progress: bool = True,
) -> int:
    """The exact number of linear extensions of ``P``: a Sage ``Integer`` in Sage, and an ``int`` elsewhere.

    ``P`` is a Sage poset or lattice, a Sage or NetworkX ``DiGraph``, the result of `read`, or a list of pairs
    ``(a, b)``, each saying that a < b. Repeated and implied relations are fine. The pair ``(a, a)`` only says that
    ``a`` is an element.

    - ``algorithm``: "auto" cuts the poset into pieces and picks a method for each. "oka", "ideals", "deadline",
      "split", "treewidth" and "orbits" run one method on the whole of it.
    - ``threads``: all cores by default.
    - ``time_limit``: in seconds.
    - ``memory_limit``: in bytes, or a size such as "2G". By default, what is available.
    - ``progress``: whether a terminal or notebook shows progress after a second.

    Raises `CycleError` if the relations are not an order, and `LimitError` when a limit is reached. Ctrl-C and
    Sage's ``alarm`` stop it. `explain` says beforehand how long it will take.

        >>> import linexact
        >>> linexact.count([("a", "c"), ("b", "c"), ("b", "d")])
        5
        >>> linexact.count([(1, 2), (3, 3)], threads=1, time_limit=60, memory_limit="2G")
        3
    """
    context = _core.Context(algorithm, threads, time_limit, memory_limit, progress)
    total: int = converter()(order_of(P).poset.count(context), 0)
    return total


class _Text(str):
    """Shows as it reads, so that a prompt needs no ``print``."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(self)


def explain(P: object, **options: Unpack[Options]) -> str:
    """What `count` would do with the same arguments, and roughly what it would cost. Takes a second or two at most."""
    return _Text(order_of(P).poset.explain(_core.Context(**options)).rstrip("\n"))


class Sampler:
    """Exactly uniform random linear extensions of ``P``: prepare once, draw many.

    The options are those of `count`. They govern the preparation, and then each draw afresh.

        >>> import linexact
        >>> sampler = linexact.Sampler([("a", "c"), ("b", "c"), ("b", "d")])
        >>> sampler.draw(5, seed=1)[3:] == sampler.draw(2, seed=1, first=3)
        True
    """

    def __init__(self, P: object, **options: Unpack[Options]) -> None:
        order = order_of(P)
        self._labels = order.labels
        self._sampler = _core.Sampler(order.poset, _core.Context(**options))

    def draw(
        self, samples: SupportsIndex = 1, seed: SupportsIndex | None = None, first: SupportsIndex = 0
    ) -> list[list[Any]]:
        """A list of extensions, each a list of all the elements, lowest first.

        A seed names an endless sequence, the same on any number of threads, and this gives it from number ``first``
        on. With no seed, each draw takes a new one that obeys ``set_random_seed`` (outside Sage, ``random.seed``).
        """
        seed = random_seed() if seed is None else whole_number("seed", seed)
        return self._sampler.draw(whole_number("samples", samples), seed, whole_number("first", first), self._labels)


def sample(
    P: object, samples: SupportsIndex = 1, seed: SupportsIndex | None = None, **options: Unpack[Options]
) -> list[list[Any]]:
    """A list of exactly uniform random linear extensions: short for ``Sampler(P, **options).draw(samples, seed)``.

    >>> import linexact
    >>> linexact.sample([("b", "c"), ("a", "b")], 2)
    [['a', 'b', 'c'], ['a', 'b', 'c']]
    """
    return Sampler(P, **options).draw(samples, seed)


@dataclass(frozen=True)
class _Table:
    elements: list[Any]
    total: int
    counts: Any

    @property
    def probabilities(self) -> Any:
        """``counts`` over ``total``, as exact rationals."""
        return square_matrix([[ratio(entry, self.total) for entry in row] for row in self.counts], "QQ")


@dataclass(frozen=True)
class Ranks(_Table):
    """Of the ``total`` extensions, ``counts[i][k]`` have exactly k elements before ``elements[i]``.

    ``average`` maps each element to its average rank, where the first place is rank 1.
    """

    average: dict[Any, Any]


@dataclass(frozen=True)
class Precedence(_Table):
    """Of the ``total`` extensions, ``counts[i][j]`` have ``elements[i]`` before ``elements[j]``."""


def row_of(size: int, element: int) -> range:
    """Where an element's row lies among the numbers of ranks or precedence."""
    return range(1 + element * size, 1 + (element + 1) * size)


def _total_and_rows(numbers: _core.Numbers, size: int) -> tuple[Any, list[list[Any]]]:
    convert = converter()
    return convert(numbers, 0), [[convert(numbers, index) for index in row_of(size, x)] for x in range(size)]


def ranks(P: object, **options: Unpack[Options]) -> Ranks:
    """How often each element stands at each position, and its average rank. The options are those of `count`.

    In Sage the tables are matrices over ``ZZ`` and ``QQ``; elsewhere, lists of rows of ``int`` and ``Fraction``.

        >>> import linexact
        >>> answer = linexact.ranks([("a", "b"), ("a", "c")])
        >>> answer.elements, answer.counts, answer.average["b"]
        (['a', 'b', 'c'], [[2, 0, 0], [0, 1, 1], [0, 1, 1]], Fraction(5, 2))
    """
    order = order_of(P)
    total, rows = _total_and_rows(order.poset.ranks(_core.Context(**options)), len(order.labels))
    averages = (ratio(sum(rank * entry for rank, entry in enumerate(row, 1)), total) for row in rows)
    return Ranks(list(order.labels), total, square_matrix(rows, "ZZ"), dict(zip(order.labels, averages, strict=True)))


@overload
def precedence(P: object, **options: Unpack[Options]) -> Precedence: ...
@overload
def precedence(P: object, x: object, y: object, **options: Unpack[Options]) -> int: ...
def precedence(P: object, x: object = _NO_ELEMENT, y: object = _NO_ELEMENT, **options: Unpack[Options]) -> Any:
    """The number of extensions with ``x`` before ``y``; with neither given, a `Precedence` table of all pairs.

    The options are those of `count`, and the types those of `ranks`.

        >>> import linexact
        >>> linexact.precedence([("a", "c"), ("b", "c"), ("b", "d")], "a", "b")
        2
        >>> linexact.precedence([("a", "b"), ("a", "c")]).counts
        [[0, 2, 2], [0, 0, 1], [0, 1, 0]]
    """
    if (x is _NO_ELEMENT) != (y is _NO_ELEMENT):
        raise TypeError("give both x and y, or neither")
    order = order_of(P)
    context = _core.Context(**options)
    if x is not _NO_ELEMENT:
        return converter()(order.poset.precedence_of(order.number_of(x), order.number_of(y), context), 0)
    total, rows = _total_and_rows(order.poset.precedence(context), len(order.labels))
    return Precedence(list(order.labels), total, square_matrix(rows, "ZZ"))
