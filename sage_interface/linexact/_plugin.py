"""Takes over Sage's own methods.

They are replaced in place, on the classes, because Sage caches its sets of linear extensions: new classes would miss
the objects made earlier.
"""

from __future__ import annotations

import functools
import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from . import _core
from ._errors import LimitError
from ._options import Options
from ._orders import from_hasse_diagram
from ._questions import row_of
from ._sage import converter, import_sage, random_seed

if TYPE_CHECKING:
    from typing_extensions import Unpack

Method = Callable[..., Any]

# Roughly what Sage's formulas cost: its hook product for each element, and its determinant for each of those and each
# element of a mobile's ribbon.
_FORMULA_SECONDS_AT_LEAST = 0.01
_FORMULA_SECONDS_A_STEP = 1e-4
# Posets of this size never need them, and nor do trees.
_ALWAYS_EASY = 24

# What each class held under each name; None where it inherited the method.
_replaced: dict[tuple[type, str], Method | None] = {}


def _counter(options: Options) -> Method:
    from sage.rings.integer import Integer

    context = functools.partial(_core.Context, **options)

    def cardinality(self: Any) -> Any:
        poset = self._poset
        if not poset._elements:
            return Integer(1)  # Sage has this shortcut, and it is quicker than any call.
        return converter()(from_hasse_diagram(poset).count(context()), 0)

    return cardinality


def _seconds_before_formula(poset: Any) -> float:
    """A d-complete poset or a mobile can be too wide for any general method. Sage's formula then gets its turn."""
    diagram = poset._hasse_diagram
    if diagram.order() <= _ALWAYS_EASY or diagram.size() < diagram.order():
        return math.inf
    steps: int = diagram.order() * len(getattr(poset, "_ribbon", [None]))
    return _FORMULA_SECONDS_AT_LEAST + _FORMULA_SECONDS_A_STEP * steps


def _counter_with_formula(formula: Method, options: Options) -> Method:
    from sage.rings.integer import Integer

    plain = _counter(options)
    time_limit = float(options.get("time_limit") or math.inf)
    # Sage keeps its hook lengths, so that its second count costs next to nothing. Ours must not cost more.
    known: WeakKeyDictionary[Any, Any] = WeakKeyDictionary()

    def count(extensions: Any) -> Any:
        seconds = _seconds_before_formula(extensions._poset)
        if seconds >= time_limit:
            return plain(extensions)
        try:
            return _counter({**options, "time_limit": seconds})(extensions)
        except LimitError:
            return Integer(formula(extensions))

    def cardinality(self: Any) -> Any:
        total = known.get(self)
        if total is None:
            total = known[self] = count(self)
        return total

    return cardinality


def _drawer(options: Options) -> Method:
    # Only the latest is kept: people draw from one poset in a loop, and a sampler can be large.
    latest: WeakKeyDictionary[Any, _core.Sampler] = WeakKeyDictionary()

    def random_element(self: Any) -> Any:
        sampler = latest.get(self)
        if sampler is None:
            latest.clear()
            sampler = latest[self] = _core.Sampler(from_hasse_diagram(self._poset), _core.Context(**options))
        return self._element_constructor_(sampler.draw(1, random_seed(), 0, self._poset._list)[0], check=False)

    return random_element


def _spectra(options: Options) -> tuple[Method, Method]:
    def spectrum(self: Any, a: Any) -> list[int]:
        if a not in self:
            raise ValueError("input element is not in poset")
        numbers = from_hasse_diagram(self).ranks(_core.Context(**options))
        return [numbers.as_int(index) for index in row_of(len(self), self._element_to_vertex(a))]

    def atkinson(self: Any, a: Any) -> list[Any]:
        from sage.rings.integer import Integer

        diagram = self._hasse_diagram
        if a in self and not diagram.to_undirected().is_forest():
            raise ValueError("this poset is not a forest")
        counts = spectrum(self, a)
        # Sage's own gives Python ints for a tree, and Integers for several.
        return counts if diagram.size() == diagram.order() - 1 else [Integer(entry) for entry in counts]

    return spectrum, atkinson


def _replace(owner: type, method: Method) -> None:
    name = method.__name__
    _replaced[owner, name] = vars(owner).get(name)
    method.__doc__ = getattr(getattr(owner, name, None), "__doc__", None)
    setattr(owner, name, method)


def enable(**options: Unpack[Options]) -> None:
    """Makes Sage use linexact, for every class of poset and for objects made earlier.

    It takes over ``cardinality`` and ``random_element`` of ``P.linear_extensions()``, ``P.spectrum`` and
    ``P.atkinson``. The options are those of `count`; calling it again replaces them. `disable` undoes it.
    """
    _core.Context(**options)  # A bad option should fail here, not in some later count.
    import_sage()
    from sage.combinat.posets import linear_extensions as sets
    from sage.combinat.posets.posets import FinitePoset

    disable()
    for owner in (sets.LinearExtensionsOfPoset, sets.LinearExtensionsOfForest):
        _replace(owner, _counter(options))
    for owner in (sets.LinearExtensionsOfPosetWithHooks, sets.LinearExtensionsOfMobile):
        _replace(owner, _counter_with_formula(owner.cardinality, options))
    _replace(sets.LinearExtensionsOfPoset, _drawer(options))
    for method in _spectra(options):
        _replace(FinitePoset, method)


def disable() -> None:
    """Gives Sage its own methods back. It does nothing unless `enable` was called."""
    while _replaced:
        (owner, name), original = _replaced.popitem()
        if original is None:
            delattr(owner, name)
        else:
            setattr(owner, name, original)
