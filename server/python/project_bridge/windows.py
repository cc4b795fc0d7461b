"""Measures and limits a render's memory on Windows, and ends its child processes with it."""

from __future__ import annotations

import sys
from ctypes import Structure, byref, c_int64, c_size_t, c_uint32, c_void_p, sizeof

assert sys.platform == "win32"  # So that mypy skips the rest elsewhere.

from ctypes import WinDLL  # noqa: E402

_EXTENDED_LIMIT_INFORMATION = 9
_LIMIT_PROCESS_MEMORY = 0x100
_KILL_ON_JOB_CLOSE = 0x2000
_THIS_PROCESS = c_void_p(-1)

# Not `windll.kernel32`, whose signatures are shared with the project's code.
_kernel = WinDLL("kernel32")
_kernel.CreateJobObjectW.restype = c_void_p


class _MemoryCounters(Structure):
    """`PROCESS_MEMORY_COUNTERS`"""

    _fields_ = (
        ("size", c_uint32),
        ("page_faults", c_uint32),
        ("peak_working_set", c_size_t),
        ("other_counters", c_size_t * 7),
    )


class _JobLimits(Structure):
    """`JOBOBJECT_EXTENDED_LIMIT_INFORMATION`"""

    _fields_ = (
        ("time_limits", c_int64 * 2),
        ("flags", c_uint32),
        ("working_set_limits", c_size_t * 2),
        ("process_count_limit", c_uint32),
        ("affinity", c_size_t),
        ("scheduling", c_uint32 * 2),
        ("io_counters", c_int64 * 6),
        ("process_memory", c_size_t),
        ("other_memory", c_size_t * 3),
    )


def peak_memory() -> int:
    counters = _MemoryCounters()
    _kernel.K32GetProcessMemoryInfo(_THIS_PROCESS, byref(counters), sizeof(counters))
    return int(counters.peak_working_set)


def confine(memory: int) -> None:
    """Has allocations fail past this many bytes, and what this process starts end with it."""
    limits = _JobLimits(flags=_LIMIT_PROCESS_MEMORY | _KILL_ON_JOB_CLOSE, process_memory=memory)
    # The job closes when this process ends, since nothing else closes its handle.
    job = c_void_p(_kernel.CreateJobObjectW(None, None))
    _kernel.SetInformationJobObject(job, _EXTENDED_LIMIT_INFORMATION, byref(limits), sizeof(limits))
    _kernel.AssignProcessToJobObject(job, _THIS_PROCESS)
