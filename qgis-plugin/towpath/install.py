"""The install of Towpath that made this plug-in, and the dialogs that it declares."""

from __future__ import annotations

import json
import shutil
from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsProcessingException

PLUGIN_FOLDER = Path(__file__).parent


@dataclass(frozen=True)
class Field:
    """One flag. Its twin, with each key explained, is in src/cli/qgis/dialogs.ts."""

    name: str
    kind: str
    label: str
    help: str
    default: str
    choices: list[str]
    required: bool
    advanced: bool


@dataclass(frozen=True)
class Dialog:
    name: str
    title: str
    group: str
    description: str
    help: str
    steps: list[tuple[str, str]]
    fields: list[Field]


def read_dialogs() -> list[Dialog]:
    """The install's own list comes first, so that an upgrade brings its flags and defaults."""
    current = Path(_install()["dialogs"])
    file = current if current.is_file() else PLUGIN_FOLDER / current.name
    dialogs = json.loads(file.read_text("utf-8"))
    for dialog in dialogs:
        dialog["fields"] = [Field(**field) for field in dialog["fields"]]
    return [Dialog(**dialog) for dialog in dialogs]


def towpath_command() -> list[str]:
    install = _install()
    cure = 'run "towpath qgis-plugin --out towpath.zip" and install that ZIP in place of this plug-in.'
    if not Path(install["script"]).is_file():
        raise QgsProcessingException(
            f"Towpath is no longer at {install['script']}. If it was removed, install it again. Then {cure}"
        )
    # A version manager moves Node.js at each upgrade.
    node = shutil.which(install["node"]) or shutil.which("node")
    if node is None:
        raise QgsProcessingException(
            f"Node.js, which runs Towpath, is no longer at {install['node']}. Install it, then {cure}"
        )
    return [node, install["script"]]


def _install() -> dict[str, str]:
    paths: dict[str, str] = json.loads((PLUGIN_FOLDER / "install.json").read_text("utf-8"))
    return paths
