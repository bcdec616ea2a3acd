"""Gives `multiprocessing` locks and shared values that need no /dev/shm, and managers no socket."""

import _multiprocessing  # type: ignore[import-not-found]
import ctypes
import mmap
import multiprocessing
import multiprocessing.connection
import multiprocessing.heap
import multiprocessing.popen_fork
import multiprocessing.util
import os
import signal
import tempfile
from typing import Any

SYSTEM_LOCK: Any = _multiprocessing.SemLock
SCRATCH = tempfile.gettempdir()
LIBC = ctypes.CDLL(None)
# Never unmapped: a thread may wait on a lock that nothing else refers to.
PAGES: "list[mmap.mmap]" = []
WAYS = [".to-server", ".to-client"]
NAME_BYTES = 8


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


class FifoConnection(multiprocessing.connection.Connection):
    """Two FIFOs in place of a connected socket."""

    def __init__(self, stem: str, is_server: bool) -> None:
        # Each opening waits for the other side's, so both go in the same order.
        modes = [os.O_RDONLY, os.O_WRONLY] if is_server else [os.O_WRONLY, os.O_RDONLY]
        ends = {mode: os.open(stem + WAYS[way], mode) for way, mode in enumerate(modes)}
        self.writer: Any = multiprocessing.connection.Connection(ends[os.O_WRONLY], readable=False)
        super().__init__(ends[os.O_RDONLY])

    def _send_bytes(self, message: Any) -> None:
        self.writer._send_bytes(message)

    def close(self) -> None:
        self.writer.close()
        super().close()


def fifo_of(address: object) -> str:
    return path_of("/listener-" + repr(address).encode().hex()[-200:])


class FifoListener:
    """A FIFO to which each client writes the name of its own two."""

    def __init__(self, address: object, _family: str, _backlog: int = 1) -> None:
        self._address, self._last_accepted = address, None
        os.mkfifo(fifo_of(address))
        self.names = os.open(fifo_of(address), os.O_RDWR)
        # A manager never closes its listener.
        multiprocessing.util.Finalize(self, os.unlink, [fifo_of(address)], exitpriority=0)

    def accept(self) -> FifoConnection:
        return FifoConnection(path_of("/" + os.read(self.names, NAME_BYTES).hex()), True)

    def close(self) -> None:
        os.close(self.names)


def connect(address: object) -> FifoConnection:
    name = os.urandom(NAME_BYTES)
    stem = path_of("/" + name.hex())
    # This fails at once if nobody listens.
    with open(os.open(fifo_of(address), os.O_WRONLY | os.O_NONBLOCK), "wb") as listener:
        for way in WAYS:
            os.mkfifo(stem + way)
        listener.write(name)
    connection = FifoConnection(stem, False)
    for way in WAYS:
        os.unlink(stem + way)
    return connection


def terminate(child: Any) -> None:
    """Before Linux 6.12 a child cannot be signalled, so it is left to end with the run."""
    try:
        child._send_signal(signal.SIGTERM)
    except PermissionError:
        child.returncode = -signal.SIGTERM


if hasattr(multiprocessing.popen_fork.Popen, "_send_signal"):
    vars(multiprocessing.popen_fork)["Popen"].terminate = terminate
vars(_multiprocessing).update(SemLock=SemLock, sem_unlink=lambda name: os.unlink(path_of(name)))
vars(multiprocessing.connection).update(SocketListener=FifoListener, SocketClient=connect)
vars(multiprocessing.heap)["Arena"]._dir_candidates = []
# The default of Python 3.14, a fork server, needs a named socket.
vars(multiprocessing.context)["_default_context"]._default_context = multiprocessing.get_context(
    "fork"
)
