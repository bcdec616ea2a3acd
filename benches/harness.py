"""What the benchmarks share: the release binary, a scratch directory, and timing."""

from __future__ import annotations

import os
import platform
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Bench:
    """A scratch directory, in which commands run with caches of their own."""

    folder: Path
    judge: Path

    @property
    def environment(self) -> dict[str, str]:
        return {
            **os.environ,
            "JUDGE_CACHE_DIR": str(self.folder / "cache"),
            "XDG_CACHE_HOME": str(self.folder / "peer-cache"),
            "TMPDIR": str(self.folder / "tmp"),
        }

    def write(self, name: str, content: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content)
        return path

    def compile(self, source: Path) -> Path:
        binary = self.folder / source.stem
        subprocess.run(["cc", "-O2", "-pthread", "-o", binary, source], check=True)
        return binary

    def start(self, command: Command) -> subprocess.Popen[bytes]:
        """Starts a command whose output `output` gives afterwards."""
        with open(self.folder / "stdout", "wb") as out, open(self.folder / "stderr", "wb") as err:
            return subprocess.Popen(
                command, cwd=self.folder, env=self.environment, stdout=out, stderr=err
            )

    def output(self) -> str:
        return (self.folder / "stdout").read_text(errors="replace")

    def said(self) -> str:
        """Both streams of the last command."""
        return self.output() + (self.folder / "stderr").read_text(errors="replace")

    def seconds(self, command: Command, exit_codes: Sequence[int] = (0,)) -> float:
        """The wall time of one run, which must end with one of `exit_codes`."""
        started = time.perf_counter()
        code = self.start(command).wait()
        elapsed = time.perf_counter() - started
        if code not in exit_codes:
            raise SystemExit(f"{command[0]} exited with {code}:\n{self.said()[-2000:]}")
        return elapsed

    def race(
        self, commands: Mapping[str, Command], rounds: int, exit_codes: Sequence[int] = (0,)
    ) -> dict[str, float]:
        """Each command's median time. They take turns, so that noise falls on all alike."""
        times = [
            {name: self.seconds(command, exit_codes) for name, command in commands.items()}
            for _ in range(rounds + 1)
        ]
        # The first round only warms the caches.
        return {name: statistics.median(row[name] for row in times[1:]) for name in commands}


@dataclass
class Peaks:
    """The most that the judge's own process held."""

    mib: float = 0
    files: int = 0
    children: int = 0


def peaks(work: Bench, command: Command, pause: float = 0.002) -> Peaks:
    """Samples a run of the judge. What `wait4` reports would be a compiler's or a solution's."""
    judge, seen = work.start(command), Peaks()
    process = Path(f"/proc/{judge.pid}")
    while judge.poll() is None:
        with suppress(OSError, IndexError):
            kib = (process / "status").read_text().split("VmHWM:")[1].split()[0]
            lists = [task.read_text() for task in process.glob("task/*/children")]
            seen.mib = max(seen.mib, int(kib) / 1024)
            seen.files = max(seen.files, len(list((process / "fd").iterdir())))
            seen.children = max(seen.children, len(" ".join(lists).split()))
        time.sleep(pause)
    if judge.returncode != 0:
        raise SystemExit(f"the judge exited with {judge.returncode}")
    return seen


def release_binary() -> Path:
    """The binary that `JUDGE` names, or else a fresh release build."""
    if "JUDGE" in os.environ:
        return Path(os.environ["JUDGE"]).resolve()
    subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    return ROOT / "target/release/judge"


@contextmanager
def bench() -> Iterator[Bench]:
    judge = release_binary()
    print(f"{os.cpu_count()} cores, {platform.machine()}, Linux {platform.release()}")
    with tempfile.TemporaryDirectory(prefix="bench-") as folder:
        (Path(folder) / "tmp").mkdir()
        yield Bench(Path(folder), judge)


def report(what: str, figure: str, met: bool | None = None) -> None:
    """Prints one figure and, where it has a target, whether that is met."""
    mark = {None: "", True: "met", False: "MISSED"}[met]
    print(f"  {what:<58} {figure:>22}  {mark}".rstrip(), flush=True)
