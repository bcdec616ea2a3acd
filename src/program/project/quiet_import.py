"""Keeps a solution's top-level code from reading, printing or ending the grader that imports it.

The judge puts this after `launcher.py`, and appends a call of `import_quietly`.
"""

import _ast
import builtins
import os
import sys
import types
from importlib.machinery import SourceFileLoader

# An error in one of these is the solution's own, and ends the program.
DEFINITIONS = (_ast.FunctionDef, _ast.AsyncFunctionDef, _ast.ClassDef, _ast.Import, _ast.ImportFrom)
# Freeing a stream that the solution made would close the grader's, if it wraps that.
REPLACED_STREAMS: "list[object]" = []


def run_statements(path: str, names: "dict[str, object]") -> None:
    """Runs each top-level statement, and goes on after one that exits or fails."""
    with open(path, "rb") as file:
        tree = compile(file.read(), path, "exec", _ast.PyCF_ONLY_AST, dont_inherit=True)
    assert isinstance(tree, _ast.Module)
    futures: list[_ast.stmt] = []
    for statement in tree.body:
        tree.body = [*futures, statement]
        code = compile(tree, path, "exec", dont_inherit=True)
        if isinstance(statement, _ast.ImportFrom) and statement.module == "__future__":
            futures.append(statement)
        try:
            exec(code, names)  # noqa: S102
        except (Exception, SystemExit) as error:
            if isinstance(statement, DEFINITIONS):
                raise
            place = f"{os.path.basename(path)}, line {statement.lineno}"
            print(f"{place}: the import went on after {error!r}", file=sys.stderr)


def run_without_streams(path: str, names: "dict[str, object]") -> None:
    """Redirects descriptors, so that `write = sys.stdout.write` still works after the import."""
    streams = sys.stdin, sys.stdout
    sys.stdout.flush()
    saved = os.dup(0), os.dup(1)
    with open(os.devnull, "r+b") as null:
        os.dup2(null.fileno(), 0)
        os.dup2(null.fileno(), 1)
    try:
        run_statements(path, names)
    finally:
        for stream in (sys.stdout, streams[1]):
            if not getattr(stream, "closed", True):
                stream.flush()
        REPLACED_STREAMS.extend((sys.stdin, sys.stdout))
        sys.stdin, sys.stdout = streams
        for number, copy in enumerate(saved):
            os.dup2(copy, number)
            os.close(copy)


def import_quietly(files: "list[str]") -> None:
    top = os.path.dirname(os.path.abspath(__file__))
    paths = {os.path.join(top, file) for file in files}
    run_as_usual = SourceFileLoader.exec_module

    def exec_module(loader: SourceFileLoader, module: types.ModuleType) -> None:
        if os.path.abspath(loader.path) in paths:
            run_without_streams(loader.path, vars(module))
        else:
            run_as_usual(loader, module)

    setattr(SourceFileLoader, "exec_module", exec_module)  # noqa: B010
    # The built-in `exit` and `quit` close the input first.
    vars(builtins).update(exit=sys.exit, quit=sys.exit)
