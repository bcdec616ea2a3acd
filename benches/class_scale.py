#!/usr/bin/env python3
"""Measures how long a class's download takes to sort when every student hands in an IDE's folder.

All students have the same program, so it is judged once and the time is that of the search.
"""

from __future__ import annotations

import argparse
import io
import json
import shutil
import zipfile
from collections.abc import Iterator
from pathlib import Path

from harness import Bench, Command, bench, peaks, report

FILES_PER_STUDENT = 2000
IGNORED = [
    ".git/objects/{folder:02x}/{number:038x}",
    ".idea/libraries/{number}.xml",
    "venv/lib/python3/site-packages/p{folder}/m{number}.py",
    "node_modules/p{folder}/m{number}.js",
    "cmake-build-debug/CMakeFiles/d{folder}/f{number}.cpp",
    "out/production/p{folder}/C{number}.class",
]
SOLUTION = "print(sum(map(int, input().split())))\n"


def project() -> Iterator[tuple[str, str]]:
    yield "work/src/main.py", SOLUTION
    for number in range(FILES_PER_STUDENT):
        pattern = IGNORED[number % len(IGNORED)]
        yield "work/" + pattern.format(folder=number // 120, number=number), ""


def home(student: int) -> str:
    return f"Student {student}_{student}_assignsubmission_file"


def write_zip(path: Path, students: int) -> None:
    with zipfile.ZipFile(path, "w") as download:
        for student in range(students):
            for name, content in project():
                download.writestr(f"{home(student)}/{name}", content)


def write_nested(path: Path, students: int) -> None:
    own = io.BytesIO()
    with zipfile.ZipFile(own, "w") as archive:
        for name, content in project():
            archive.writestr(name, content)
    with zipfile.ZipFile(path, "w") as download:
        for student in range(students):
            download.writestr(f"{home(student)}/work.zip", own.getvalue())


def write_folder(path: Path, students: int) -> None:
    first = path / home(0)
    for name, content in project():
        (first / name).parent.mkdir(parents=True, exist_ok=True)
        (first / name).write_text(content)
    for student in range(1, students):
        shutil.copytree(first, path / home(student), copy_function=link)


def link(source: str, target: str) -> None:
    Path(target).hardlink_to(source)


def check_grades(work: Bench, command: Command, students: int) -> None:
    work.seconds(command)
    board = json.loads(work.output())
    if [row["points"] for row in board["rows"]] != [100] * students or board["notices"]:
        raise SystemExit("the scoreboard has a wrong grade or a notice")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=500, help="in the larger class")
    large = parser.parse_args().students
    layouts = [
        ("One zip", "plain.zip", write_zip),
        ("A zip of each student's zip", "nested.zip", write_nested),
        ("An unpacked folder", "folder", write_folder),
    ]
    with bench() as work:
        work.write("sum/1.in", "1 2\n")
        work.write("sum/1.ans", "3\n")
        for title, name, write in layouts:
            print(f"{title}, {FILES_PER_STUDENT} ignored files for each student")
            commands: dict[str, Command] = {}
            for size, students in [("small", large // 10), ("large", large)]:
                path = work.folder / f"{size}-{name}"
                write(path, students)
                commands[size] = [work.judge, "contest", path, "--problem", "sum", "--json"]
                check_grades(work, commands[size], students)
            times = work.race(commands, 3)
            held = peaks(work, commands["large"], pause=0.02).mib
            report(f"{large} students", f"{times['large']:.2f} s, {held:.0f} MiB")
            ratio = times["large"] / times["small"]
            report(f"÷ {large // 10} students (about 10)", f"{ratio:.1f}×", ratio <= 13)


if __name__ == "__main__":
    main()
