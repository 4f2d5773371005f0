import io
import os
import re
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import linexact
from linexact import _progress

QUESTIONS = [linexact.count, linexact.ranks, linexact.precedence, linexact.sample]


def thread_count():
    return len(os.listdir("/proc/self/task"))


@pytest.mark.parametrize("question", QUESTIONS)
def test_alarm_stops_a_call_and_the_next_works(sage, hopeless, question):
    from cysignals.alarm import AlarmInterrupt, alarm

    threads = thread_count()
    with pytest.raises(AlarmInterrupt):
        alarm(0.2)
        question(hopeless, algorithm="ideals", threads=2, time_limit=20)
    time.sleep(0.05)  # The kernel lists a joined thread for a moment longer.
    assert thread_count() <= threads
    assert linexact.count(sage.posets.BooleanLattice(4)) == 1680384


def test_ctrl_c_stops_a_count_of_the_plugin(sage):
    extensions = sage.posets.AntichainPoset(60).linear_extensions()
    linexact.enable(algorithm="ideals", time_limit=20)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
        extensions.cardinality()
    assert sage.posets.BooleanLattice(3).linear_extensions().cardinality() == 48


def test_forked_children_count_after_their_parent_has(sage):
    from sage.parallel.decorate import parallel

    def count(height):
        return linexact.count(sage.posets.ProductOfChains([4, 4, height]), "ideals", threads=2)

    expected = [count(height) for height in (2, 3, 4)]
    assert sorted(result for _, result in parallel(ncpus=2)(count)([2, 3, 4])) == expected


def test_python_threads_share_a_sampler(sage):
    sampler = linexact.Sampler(sage.posets.BooleanLattice(4))
    with ThreadPoolExecutor(4) as pool:
        parts = pool.map(lambda part: sampler.draw(100, seed=1, first=100 * part), range(8))
    assert [extension for part in parts for extension in part] == sampler.draw(800, seed=1)


class Terminal(io.StringIO):
    def isatty(self):
        return True


class Notebook(io.StringIO):
    __module__ = "ipykernel.iostream"


@pytest.mark.parametrize(
    ("kind", "progress", "shown"),
    [(Terminal, True, True), (Notebook, True, True), (Terminal, False, False), (io.StringIO, True, False)],
)
def test_progress_shows_only_where_someone_watches(hopeless, monkeypatch, kind, progress, shown):
    monkeypatch.setattr(_progress, "_SECONDS_BEFORE_FIRST", 0)
    monkeypatch.setattr(sys, "stderr", kind())
    with pytest.raises(linexact.TimeLimitError):
        linexact.count(hopeless, "ideals", time_limit=0.4, progress=progress)
    written = sys.stderr.getvalue()
    assert re.fullmatch(r"\rlinexact: .* elapsed.* \r" if shown else "", written)


def test_progress_waits_a_second(monkeypatch):
    monkeypatch.setattr(sys, "stderr", Terminal())
    line = _progress.ProgressLine()
    line.show("early", 0.9)
    line.show("late", 3.2)
    assert sys.stderr.getvalue() == "\rlinexact: late"
