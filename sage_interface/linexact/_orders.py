"""Whatever the user calls a poset, as the library's poset and the user's labels."""

import os
import sys
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from . import _core
from ._errors import CycleError, InputError
from ._files import Reading


class Order(NamedTuple):
    poset: _core.Poset
    labels: Sequence[Any]
    numbers: Callable[[Any], int]

    def number_of(self, label: object) -> int:
        try:
            return self.numbers(label)
        except (KeyError, ValueError):
            raise InputError(f"{label!r} is not an element of the poset") from None


def from_hasse_diagram(poset: Any) -> _core.Poset:
    """Element i is the Sage poset's ``_list[i]``."""
    diagram = poset._hasse_diagram
    size = diagram.order()
    return _core.Poset(size, diagram._backend.iterator_out_edges(range(size), False))


def _is_instance(value: object, module: str, name: str) -> bool:
    # Nothing can be an instance of a class that was never imported, and importing Sage takes seconds.
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _from_relations(elements: Iterable[Hashable], relations: Iterable[Sequence[Hashable]]) -> Order:
    numbers = {label: number for number, label in enumerate(dict.fromkeys(elements))}
    labels = list(numbers)
    try:
        poset = _core.Poset(len(labels), ((numbers[lower], numbers[upper]) for lower, upper in relations))
    except CycleError as error:
        cycle = [labels[element] for element in error.cycle if isinstance(element, int)]
        raise CycleError("the relations form a cycle: " + " < ".join(map(str, [*cycle, cycle[0]])), cycle) from None
    return Order(poset, labels, numbers.__getitem__)


def _checked_pairs(items: Iterable[object]) -> Iterator[Sequence[Hashable]]:
    for place, item in enumerate(items):
        # Strings, sets and matrix rows can be unpacked too, but would be misread.
        if not isinstance(item, tuple | list) or len(item) != 2:
            raise InputError(f"item {place} must be a pair (lower, upper), not {item!r}")
        yield item


def _from_pairs(items: Iterable[object]) -> Order:
    pairs = list(_checked_pairs(items))
    return _from_relations((label for pair in pairs for label in pair), (pair for pair in pairs if pair[0] != pair[1]))


def _from_graph(graph: Any, edges: Iterable[Sequence[Hashable]]) -> Order:
    if not graph.is_directed():
        raise InputError("the graph is undirected, so it gives no order")
    return _from_relations(graph, edges)


def order_of(value: Any) -> Order:
    if _is_instance(value, "sage.combinat.posets.posets", "FinitePoset"):
        return Order(from_hasse_diagram(value), value._list, value._element_to_vertex)
    if _is_instance(value, "sage.graphs.generic_graph", "GenericGraph"):
        return _from_graph(value, value.edge_iterator(labels=False))
    if _is_instance(value, "networkx", "Graph"):
        return _from_graph(value, value.edges())
    if isinstance(value, Reading):
        return _from_relations(*value)
    if isinstance(value, str | bytes | os.PathLike):
        raise TypeError(f"{value!r} is not a poset; for a file, pass linexact.read(path)")
    if isinstance(value, Mapping) or not isinstance(value, Iterable):
        raise TypeError(f"expected a poset, a directed graph or a list of pairs, not {type(value).__name__}")
    return _from_pairs(value)
