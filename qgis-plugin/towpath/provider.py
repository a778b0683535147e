"""What QGIS loads: the plug-in, and its provider of algorithms."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .algorithm import PipelineAlgorithm
from .install import PLUGIN_FOLDER, read_dialogs


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "towpath"

    def name(self) -> str:
        return "Towpath"

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(PLUGIN_FOLDER / "icon.svg")

    def loadAlgorithms(self) -> None:
        for dialog in read_dialogs():
            self.addAlgorithm(PipelineAlgorithm(dialog))


class Plugin:
    def __init__(self) -> None:
        self.provider: Provider | None = None

    def initProcessing(self) -> None:
        """qgis_process calls this alone, as it has no windows."""
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
            self.provider = None
