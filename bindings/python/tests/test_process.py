"""The package as a guest in the interpreter."""
import ctypes
import gc
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import alice


def long_work(**limits):
    alice.solve(p="2d6", n=2000, throws="common", effort=1e6, **limits)


def test_an_exception_for_each_status():
    with pytest.raises(alice.InvalidError, match="^p: .* add misses"):
        alice.expect((1, 1), p=[0.3, 0.3])
    with pytest.raises(alice.LimitError):
        alice.expect((1, 1), p=0.3, digits=10 ** 9)
    with pytest.raises(alice.ExactLimitError, match="decimal_only=True"):
        alice.expect([3] * 50, p="zipf:50")
    with pytest.raises(alice.TimeLimitError):
        long_work(time_limit=0.05)
    with pytest.raises(alice.InvalidError):
        long_work(time_limit=-1)


def test_ctrl_c_from_a_thread_that_runs_meanwhile():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    began = time.monotonic()
    with pytest.raises(KeyboardInterrupt):
        long_work(time_limit=100)
    signal.signal(signal.SIGINT, before)
    assert time.monotonic() - began < 100 and alice.best(p=0.7, n=1).optimal == [(1, 0)]


def test_threads_share_an_answer():
    answer = alice.cutoffs(n=5, by="separate")
    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(answer.render, ["json", "text"] * 8))) == 2


def heap_in_use():
    class Counts(ctypes.Structure):
        _fields_ = [("each", ctypes.c_size_t * 10)]
    count = ctypes.CDLL(None).mallinfo2
    count.restype = Counts
    sys._clear_type_cache()  # it keeps the names of attributes that were looked up
    gc.collect()
    return count().each[7], sys.getallocatedblocks()


@pytest.mark.skipif(not hasattr(ctypes.CDLL(None), "mallinfo2"), reason="needs glibc")
def test_nothing_leaks():
    def use():
        answer = alice.payoff((2, 0), (1, 1), p="p", throws="common", threads=1)
        answer.value(0.3), repr(answer), answer.game.p
        alice.check({"p": [0.5, 2], "value": [1, 1]}, "expect -p {p} 1,1", threads=1).rows
        for words in [(1, 1, 1)], ["1\0"]:
            try:
                alice.expect(*words, p=0.4)
            except ValueError:
                pass
    for _ in range(50):
        use()
    heap, blocks = heap_in_use()
    for _ in range(400):
        use()
    assert heap_in_use()[0] - heap < 8000 and heap_in_use()[1] - blocks < 200


def test_the_optional_packages_are_not_imported():
    subprocess.run([sys.executable, "-c", """if True:
        import sys, alice
        repr(alice.expect((1, 1), p="p").rows[0].throws(0.5))
        assert alice.check({"p": [0.5], "value": [1]}, "expect -p {p} 1,1")
        assert not {"numpy", "pandas", "sympy"} & set(sys.modules)"""], check=True)
