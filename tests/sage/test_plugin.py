import itertools
import math
import re
import sys
from pathlib import Path

import pytest

import linexact
from linexact import _plugin

N = ("abcd", ["ac", "bc", "bd"])


@pytest.fixture
def calls(monkeypatch):
    """The posets that the plugin hands to the library."""
    calls = []
    convert = _plugin.from_hasse_diagram
    monkeypatch.setattr(_plugin, "from_hasse_diagram", lambda poset: calls.append(poset) or convert(poset))
    return calls


def test_importing_changes_nothing_and_disable_restores_everything(run, sage_globals):
    program = f"""
import {sage_globals}
from sage.combinat.posets import linear_extensions, posets
classes = [posets.FinitePoset, *(value for value in vars(linear_extensions).values() if isinstance(value, type))]
state = lambda: [dict(vars(owner)) for owner in classes]
before = state()
import linexact
linexact.disable()
assert state() == before
linexact.enable()
linexact.enable(threads=1)
assert state() != before
linexact.disable()
assert state() == before
"""
    assert run(sys.executable, "-c", program) == ""


def test_enable_imports_sage_itself(run):
    program = "import linexact; linexact.enable(); print(linexact.count([(1, 2)]).parent())"
    assert run(sys.executable, "-c", program) == "Integer Ring\n"


def test_every_class_and_objects_made_earlier(sage, calls):
    from sage.combinat.posets.forest import ForestPoset

    examples = [
        (sage.Poset(N).linear_extensions(), 5),
        (sage.Poset(N).linear_extensions(facade=True), 5),
        (sage.Poset(N, facade=False).linear_extensions(), 5),
        (sage.posets.BooleanLattice(5).linear_extensions(), 14807804035657359360),
        (sage.posets.DoubleTailedDiamond(3).linear_extensions(), 2),
        (sage.posets.RibbonPoset(5, [1, 3]).linear_extensions(), 16),
        (ForestPoset(sage.Poset({0: [1, 2]})).linear_extensions(), 2),
        (sage.DiGraph({0: [1, 2], 3: []}).topological_sort_generator(), 8),
    ]
    linexact.enable()
    for extensions, expected in examples:
        calls.clear()
        count = extensions.cardinality()
        assert (count, type(count), len(calls)) == (expected, sage.Integer, 1)
    assert sage.Poset().linear_extensions().cardinality().is_one()


def test_a_false_claim_of_d_completeness_still_counts_right(sage):
    from sage.combinat.posets.d_complete import DCompletePoset

    extensions = DCompletePoset(sage.Poset(N)).linear_extensions()
    formula = extensions.cardinality()
    linexact.enable()
    assert extensions.cardinality() == extensions.cardinality() == 5
    linexact.disable()
    assert extensions.cardinality() == formula


def test_a_d_complete_poset_too_wide_for_its_time_gets_the_hook_formula(sage):
    from sage.combinat.posets.d_complete import DCompletePoset

    square = DCompletePoset(sage.posets.ProductOfChains([17, 17]))
    linexact.enable(algorithm="ideals")
    hooks = math.prod(i + j + 1 for i in range(17) for j in range(17))
    assert square.linear_extensions().cardinality() == math.factorial(17 * 17) // hooks


def test_options_reach_the_count(sage):
    with pytest.raises(linexact.InputError):
        linexact.enable(algorithm="guess")
    linexact.enable(algorithm="ideals", memory_limit="1M")
    with pytest.raises(linexact.MemoryLimitError):
        sage.posets.AntichainPoset(60).linear_extensions().cardinality()


@pytest.mark.parametrize(("poset_facade", "set_facade"), list(itertools.product([True, False], repeat=2)))
def test_random_element(sage, calls, poset_facade, set_facade):
    poset = sage.Poset(N, facade=poset_facade)
    extensions = poset.linear_extensions(facade=set_facade)
    stock, biased = extensions.random_element(), type(poset).random_linear_extension
    linexact.enable()
    sage.set_random_seed(1)
    drawn = [extensions.random_element() for _ in range(100)]
    assert len(calls) == 1
    assert {(type(extension), type(extension[0])) for extension in drawn} == {(type(stock), type(stock[0]))}
    assert set(map(tuple, drawn)) == set(map(tuple, extensions))
    sage.set_random_seed(1)
    assert [extensions.random_element() for _ in range(100)] == drawn
    assert type(poset).random_linear_extension is biased


def outcome(method, element):
    try:
        counts = method(element)
    except ValueError as error:
        return str(error)
    return counts, type(counts), {type(count) for count in counts}


@pytest.mark.parametrize("name", ["spectrum", "atkinson"])
def test_spectra_keep_sages_types_and_errors(sage, small_posets, calls, name):
    posets = [*small_posets, sage.Poset(N, facade=False)]
    cases = [(poset, element) for poset in posets for element in [*poset, "stranger"]]
    stock = [outcome(getattr(poset, name), element) for poset, element in cases]
    linexact.enable()
    assert [outcome(getattr(poset, name), element) for poset, element in cases] == stock
    assert len(calls) > 50


def failed_examples(report):
    return set(re.findall(r'^File "(.*)", line (\d+), in .*\nFailed example', report, re.MULTILINE))


@pytest.mark.slow
def test_sages_own_doctests_pass_with_the_plugin(sage, sage_doctest, tmp_path):
    from sage.combinat.posets import posets

    prelude = """
import linexact
def _logged(poset, convert=linexact._plugin.from_hasse_diagram):
    with open(__file__ + ".log", "a") as log:
        print(type(poset).__name__, file=log)
    return convert(poset)
linexact._plugin.from_hasse_diagram = _logged
linexact.enable()
"""
    names = ["linear_extensions", "d_complete", "mobile", "forest", "posets", "poset_examples"]
    files = [Path(posets.__file__).with_name(f"{name}.py") for name in names]
    report = sage_doctest(*files, prelude=prelude, may_fail=True)
    assert sum(map(int, re.findall(r"\[(\d+) tests", report))) > 1000
    called_for = (tmp_path / "doctest_prelude.py.log").read_text()
    assert all(name in called_for for name in ("FinitePoset", "FiniteLatticePoset", "MobilePoset"))

    # A few examples need parts of Sage that passagemath's poset packages lack. They must fail without the plugin too.
    if failed := failed_examples(report):
        assert sage.__name__ != "sage.all", report
        assert failed <= failed_examples(sage_doctest(*{file for file, _ in failed}, may_fail=True)), report
