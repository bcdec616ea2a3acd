"""Gives `multiprocessing` locks and shared values that need no /dev/shm."""

import _multiprocessing  # type: ignore[import-not-found]
import ctypes
import mmap
import multiprocessing
import multiprocessing.heap
import multiprocessing.popen_fork
import os
import signal
import tempfile
from typing import Any

SYSTEM_LOCK: Any = _multiprocessing.SemLock
SCRATCH = tempfile.gettempdir()
LIBC = ctypes.CDLL(None)
# Never unmapped: a thread may wait on a lock that nothing else refers to.
PAGES: "list[mmap.mmap]" = []


def path_of(name: str) -> str:
    return SCRATCH + name


def shared_page(name: "str | None") -> int:
    """A forked process inherits the page; a spawned one finds it by name."""
    if name is None:
        page = mmap.mmap(-1, mmap.PAGESIZE)
    else:
        with open(path_of(name), "a+b") as file:
            file.truncate(mmap.PAGESIZE)
            page = mmap.mmap(file.fileno(), mmap.PAGESIZE)
    PAGES.append(page)
    return ctypes.addressof(ctypes.c_char.from_buffer(page))


class SemLock:
    """The interpreter's own lock, around a semaphore in a shared page."""

    SEM_VALUE_MAX = SYSTEM_LOCK.SEM_VALUE_MAX

    def __init__(self, kind: int, value: int, maximum: int, name: str, unlink: bool) -> None:
        self.attach(kind, maximum, None if unlink else name)
        if LIBC.sem_init(ctypes.c_void_p(self.lock.handle), 1, value) != 0:
            raise ValueError("a semaphore's value is out of range")

    @classmethod
    def _rebuild(cls, _handle: int, kind: int, maximum: int, name: str) -> "SemLock":
        rebuilt = cls.__new__(cls)
        rebuilt.attach(kind, maximum, name)
        return rebuilt

    def attach(self, kind: int, maximum: int, name: "str | None") -> None:
        self.name = name
        self.lock = SYSTEM_LOCK._rebuild(shared_page(name), kind, maximum, None)

    def __getattr__(self, attribute: str) -> Any:
        return getattr(self.lock, attribute)


def terminate(child: Any) -> None:
    """Before Linux 6.12 a child cannot be signalled, so it is left to end with the run."""
    try:
        child._send_signal(signal.SIGTERM)
    except PermissionError:
        child.returncode = -signal.SIGTERM


if hasattr(multiprocessing.popen_fork.Popen, "_send_signal"):
    vars(multiprocessing.popen_fork)["Popen"].terminate = terminate
vars(_multiprocessing).update(SemLock=SemLock, sem_unlink=lambda name: os.unlink(path_of(name)))
vars(multiprocessing.heap)["Arena"]._dir_candidates = []
# The default of Python 3.14, a fork server, needs a named socket.
vars(multiprocessing.context)["_default_context"]._default_context = multiprocessing.get_context(
    "fork"
)
