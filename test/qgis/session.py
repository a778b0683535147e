"""Starts QGIS once, and holds what the tests share."""

import json
import math
import os
import subprocess
import sys
import tempfile
import zipfile
from datetime import datetime, timedelta
from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingFeedback

ROOT = Path(__file__).parents[2]
SCRATCH = Path(tempfile.mkdtemp(prefix="towpath-qgis-"))
PLUGINS = SCRATCH / "plugins"

# A clock that is not on UTC shows up any time that is taken for local.
os.environ.update(TZ="America/Halifax", XDG_RUNTIME_DIR=str(SCRATCH), QGIS_CUSTOM_CONFIG_PATH=str(SCRATCH))
app = QgsApplication([], True, str(SCRATCH / "profile"))
app.initQgis()


def towpath(*args):
    command = ["node", ROOT / "dist/cli/main.js", *args]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def start_plugin():
    import qgis.utils

    towpath("qgis-plugin", "--out", SCRATCH / "towpath.zip")
    zipfile.ZipFile(SCRATCH / "towpath.zip").extractall(PLUGINS)
    sys.path += [str(PLUGINS), os.path.join(app.pkgDataPath(), "python", "plugins")]
    from processing.core.Processing import Processing

    Processing.initialize()
    qgis.utils.plugin_paths = [str(PLUGINS)]
    qgis.utils.updateAvailablePlugins()
    assert qgis.utils.loadPlugin("towpath") and qgis.utils.startProcessingPlugin("towpath")


def write_pings():
    """A synthetic vessel off Ancona: a ping each 10 minutes for 12 hours, at 3 knots, on a circle of 8 km."""
    lines = ["vessel,time,lon,lat"]
    for ping in range(73):
        angle = ping * 926 / 8000
        time = datetime(2024, 5, 1) + timedelta(minutes=10 * ping)
        lon = 13.6 + 8000 * math.cos(angle) / 80_600
        lat = 43.7 + 8000 * math.sin(angle) / 111_100
        lines.append(f"Aurora,{time.isoformat()}Z,{lon:.6f},{lat:.6f}")
    path = SCRATCH / "pings of Città.csv"
    path.write_text("\n".join(lines) + "\n")
    return str(path)


def new_folder():
    return tempfile.mkdtemp(dir=SCRATCH)


def read_json(folder, name="results.json"):
    return json.loads(Path(folder, name).read_text("utf-8"))


class Feedback(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings, self.console, self.steps = [], [], []
        self.progressChanged.connect(self.steps.append)

    def pushWarning(self, text):
        self.warnings.append(text)

    def pushConsoleInfo(self, text):
        self.console.append(text)


start_plugin()
PINGS = write_pings()
