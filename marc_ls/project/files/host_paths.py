"""Absolute paths in settings. Python on Pyodide sees the computer's files under one folder."""

import re
import sys

# As in the VS Code extension's pyodide/paths.ts.
_ROOT = "/host" if sys.platform == "emscripten" else ""


def from_host(path: str, root: str = _ROOT) -> str:
    """A path with forward slashes, as this process must open it."""
    if not root or not re.match("/|[A-Za-z]:/", path):
        return path
    return f"{root}/" + re.sub("^[A-Z]:", lambda drive: drive[0].lower(), path.lstrip("/"))


def to_host(path: str, root: str = _ROOT) -> str:
    """A path of this process, as the computer's other programs know it."""
    return re.sub("^/(?=[a-z]:)", "", path.removeprefix(root)) if root else path
