"""A cap on time and memory, for input that might blow a parser up."""

import re
import signal
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest


@contextmanager
def capped(seconds=5, megabytes=200):
    """The block fails if it takes more processor time, and gets MemoryError for more memory.

    Neither depends on what else the machine is doing. Both count every thread of this process, so
    import and warm up before the block. Native code is stopped only when it returns or allocates.
    Beyond Linux, the block runs with no cap.
    """
    if sys.platform != "linux":
        yield
        return
    import resource

    used = 1024 * int(re.search(r"VmData:\s*(\d+)", Path("/proc/self/status").read_text())[1])
    limits = resource.getrlimit(resource.RLIMIT_DATA)
    handler = signal.signal(signal.SIGPROF, lambda *_: pytest.fail(f"it took over {seconds} s"))
    try:
        resource.setrlimit(resource.RLIMIT_DATA, (used + megabytes * 2**20, limits[1]))
        signal.setitimer(signal.ITIMER_PROF, seconds)
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        resource.setrlimit(resource.RLIMIT_DATA, limits)
        signal.signal(signal.SIGPROF, handler)
