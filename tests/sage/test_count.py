import math
import pickle
import shutil
import sys
from pathlib import Path

import networkx
import pytest

import linexact

N = [("a", "c"), ("b", "c"), ("b", "d")]


def test_every_kind_of_input_gives_a_sage_integer(sage, n_poset):
    inputs = [n_poset, n_poset.canonical_label(), sage.Poset(n_poset, facade=False), sage.DiGraph(N), N, iter(N)]
    inputs += [networkx.DiGraph(N), networkx.MultiDiGraph(N + N), n_poset.relations(), n_poset.cover_relations()]
    for poset in inputs:
        assert linexact.count(poset) == 5
        assert type(linexact.count(poset)) is sage.Integer
    assert linexact.count(sage.posets.BooleanLattice(4)) == 1680384
    assert linexact.count([]) == linexact.count(sage.Poset()) == 1


def test_lone_vertices_and_labels_that_cannot_be_sorted(sage):
    for graph in (sage.DiGraph([[1, "x", (2, 3)], [(1, "x")]]), networkx.DiGraph({1: ["x"], (2, 3): []})):
        assert linexact.count(graph) == 3


def test_a_hasse_diagram_whose_edges_point_down(sage):
    assert linexact.count(sage.Poset((list("dcba"), N), linear_extension=True)) == 5


@pytest.mark.parametrize("algorithm", ["auto", "oka", "ideals", "deadline", "split", "treewidth", "orbits"])
def test_agrees_with_sage_on_random_posets(sage, algorithm):
    sage.set_random_seed(1)
    for size in range(2, 11):
        poset = sage.posets.RandomPoset(size, 0.25)
        assert linexact.count(poset, algorithm, threads=sage.Integer(2)) == poset.linear_extensions().cardinality()


@pytest.mark.parametrize("size", [0, 20, 21, 3000])
def test_the_c_level_route_was_built_and_is_used(sage, size):
    from linexact import _sage, _sage_integer

    assert linexact.integer_route() == "cimport"
    assert _sage.converter() is _sage_integer.to_integer
    assert linexact.count(sage.DiGraph(size)) == math.factorial(size)


def test_another_sage_gets_binary_digits(run, sage_globals, tmp_path):
    package = shutil.copytree(Path(linexact.__file__).parent, tmp_path / "linexact")
    (package / "sage_version.txt").write_text("0.1")
    program = f"""
from {sage_globals} import Integer, factorial
import sys, linexact
count = linexact.count([(i, i) for i in range(3000)])
assert count == factorial(3000) and type(count) is Integer
print(linexact.integer_route(), "linexact._sage_integer" in sys.modules)
"""
    assert run(sys.executable, "-c", program, cwd=tmp_path) == "digits False\n"


def test_plain_python_gets_ints_and_the_docstrings_hold(run):
    program = """
import doctest, sys, linexact
assert type(linexact.count([(1, 2)])) is int
results = [doctest.testmod(module) for module in (linexact, linexact._questions)]
assert all(result.attempted and not result.failed for result in results)
assert not [name for name in sys.modules if name.startswith("sage.")]
"""
    assert run(sys.executable, "-c", program) == ""


def test_a_cycle_is_spelled_out_in_labels(sage):
    with pytest.raises(linexact.CycleError, match="b < c < b") as caught:
        linexact.count([("a", "b"), ("b", "c"), ("c", "b")])
    assert pickle.loads(pickle.dumps(caught.value)).cycle == ["b", "c"]
    with pytest.raises(ValueError, match="7 < 7"):
        linexact.count(sage.DiGraph([(7, 7)], loops=True))


def test_what_is_no_poset_is_refused(sage):
    for undirected in (sage.Graph(N), networkx.Graph(N)):
        with pytest.raises(linexact.InputError, match="undirected"):
            linexact.count(undirected)
    for no_pairs in (["ab"], [{1, 2}], [(1, 2, 3)], sage.matrix([[0, 1], [0, 0]])):
        with pytest.raises(linexact.InputError, match="item 0 must be a pair"):
            linexact.count(no_pairs)
    for wrong_type in ("poset.txt", {(1, 2): [3]}, 5, None):
        with pytest.raises(TypeError):
            linexact.count(wrong_type)


@pytest.mark.parametrize(
    "options",
    [
        {"algorithm": "guess"},
        {"threads": 0},
        {"threads": -1},
        {"time_limit": 0},
        {"time_limit": math.nan},
        {"memory_limit": 0},
        {"memory_limit": "lots"},
    ],
)
def test_a_bad_option_is_named(options):
    with pytest.raises(linexact.InputError, match=next(iter(options))):
        linexact.count(N, **options)


def test_the_limits_are_different_errors(hopeless):
    with pytest.raises(linexact.TimeLimitError):
        linexact.count(hopeless, "ideals", time_limit=0.01)
    with pytest.raises(linexact.MemoryLimitError, match="MiB"):
        linexact.count(hopeless, "ideals", memory_limit="1.5M")


def test_explain(sage):
    text = linexact.explain(sage.posets.BooleanLattice(4))
    assert "16 elements" in text
    assert repr(text) == text


def test_reading(sage, tmp_path):
    path = tmp_path / "n.csv"
    path.write_text('from,to\n"café au lait",c\nb,c\nb,007\n', encoding="utf-16")
    reading = linexact.read(path)
    assert reading.elements == ["café au lait", "c", "b", "007"]
    assert linexact.count(reading) == sage.Poset(reading).linear_extensions().cardinality() == 5
    assert len(linexact.read(path, format="edges", header=False).elements) == 6


def test_reading_takes_the_options_that_errors_suggest(tmp_path):
    path = tmp_path / "titled.txt"
    path.write_text("Survey of 2024\na,b;c\nc;d,e\n")
    with pytest.raises(linexact.InputError, match="give --"):
        linexact.read(path)
    reading = linexact.read(path, header=False, separator="semicolon", skip_lines=1)
    assert reading.relations == [("a,b", "c"), ("c", "d,e")]
    with pytest.raises(linexact.InputError, match="skip_lines"):
        linexact.read(path, skip_lines=-1)


def test_reading_many_posets(tmp_path):
    path = tmp_path / "two.d6"
    path.write_text("&A?\n&AO\n")
    assert [linexact.count(reading) for reading in linexact.read_all(path)] == [2, 1]
    with pytest.raises(linexact.InputError, match="read_all"):
        linexact.read(path)


def test_reading_errors(tmp_path):
    path = tmp_path / "cycle.txt"
    with pytest.raises(FileNotFoundError):
        linexact.read(path)
    path.write_text("x y\ny x\n")
    with pytest.raises(linexact.InputError, match=r"cycle\.txt.*x < y < x"):
        linexact.read(path)
