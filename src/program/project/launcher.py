"""Starts a Python project whose imports `python3 FILE` would not find.

The judge appends a call of `launch`. Its paths are relative to this file's folder.
"""

import importlib
import os
import sys
import types
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location

TOP = os.path.dirname(os.path.abspath(__file__))


class AliasFinder:
    """Imports a file or a directory under another name, if no module has that name."""

    def __init__(self, aliases: "dict[str, str]") -> None:
        self.aliases = aliases

    def find_spec(
        self, name: str, path: object = None, target: object = None
    ) -> "ModuleSpec | None":
        if name not in self.aliases:
            return None
        file = os.path.join(TOP, self.aliases[name])
        if not os.path.isdir(file):
            return spec_from_file_location(name, file, loader=SourceFileLoader(name, file))
        init = os.path.join(file, "__init__.py")
        if os.path.exists(init):
            return spec_from_file_location(name, init, submodule_search_locations=[file])
        spec = ModuleSpec(name, None, is_package=True)
        spec.submodule_search_locations = [file]
        return spec


def show_exception(
    kind: "type[BaseException]", error: BaseException, frames: "types.TracebackType | None"
) -> None:
    """Leaves this file out of a traceback."""
    while frames is not None and frames.tb_frame.f_globals is globals():
        frames = frames.tb_next
    sys.__excepthook__(kind, error.with_traceback(frames), frames)


def launch(start: str, package: str, folders: "list[str]", aliases: "dict[str, str]") -> None:
    script = os.path.join(TOP, start)
    sys.argv[0] = script
    sys.path[0] = os.path.dirname(script)
    sys.path += [os.path.join(TOP, folder) for folder in folders]
    sys.meta_path.append(AliasFinder(aliases))
    sys.excepthook = show_exception
    main = types.ModuleType("__main__")
    main.__file__ = script
    if package:
        importlib.import_module(package)
        main.__package__ = package
    with open(script, "rb") as file:
        code = compile(file.read(), script, "exec", dont_inherit=True)
    sys.modules["__launcher__"] = sys.modules["__main__"]
    sys.modules["__main__"] = main
    exec(code, vars(main))  # noqa: S102
