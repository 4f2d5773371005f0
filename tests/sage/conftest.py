import importlib
import itertools
from pathlib import Path

import pytest

import linexact


def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.parent == Path(__file__).parent:
            item.add_marker("sage")


@pytest.fixture(scope="session")
def sage(sage_globals):
    return importlib.import_module(sage_globals)


@pytest.fixture
def n_poset(sage):
    return sage.Poset(("abcd", ["ac", "bc", "bd"]))


@pytest.fixture(scope="session")
def small_posets(sage):
    """Every naturally labelled poset of up to 4 elements, some more than once."""
    return [
        sage.Poset((list(range(size)), list(relations)))
        for size in range(5)
        for length in range(size + 1)
        for relations in itertools.combinations(itertools.combinations(range(size), 2), length)
    ]


@pytest.fixture
def hopeless():
    """Pairs whose poset has 2^60 ideals, for the algorithm "ideals"."""
    return [(element, element) for element in range(60)]


@pytest.fixture(autouse=True)
def _leave_sage_as_it_was():
    yield
    linexact.disable()
