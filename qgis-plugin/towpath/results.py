"""Brings a run's project.qgs into the open project: its styled layers, their order and its print layout."""

from __future__ import annotations

import uuid
from itertools import count
from pathlib import Path

from qgis.core import (
    QgsLayerTreeGroup,
    QgsMapLayer,
    QgsPathResolver,
    QgsPrintLayout,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsProjectViewSettings,
    QgsRasterLayer,
    QgsReadWriteContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtXml import QDomDocument
from qgis.utils import iface

ID_PREFIX = "towpath_layer_"


def load_on_completion(project_file: Path, title: str, context: QgsProcessingContext) -> None:
    """Processing decides whether they are loaded: they are from a dialog, and not from processing.run."""
    run = RunProject(project_file, title)
    for layer_id in run.tree.findLayerIds():
        layer = run.layers[layer_id]
        context.temporaryLayerStore().addMapLayer(layer)
        details = QgsProcessingContext.LayerDetails(layer.name(), context.project(), layer.name())
        details.forceName = True
        details.setPostProcessor(Arranger(run))
        context.addLayerToLoadOnCompletion(layer_id, details)


class RunProject:
    def __init__(self, file: Path, title: str) -> None:
        self.title = title
        # The layers of an earlier run have the same ids.
        text = file.read_text("utf-8").replace(ID_PREFIX, f"towpath_{uuid.uuid4().hex[:12]}_")
        self.document = QDomDocument()
        self.document.setContent(text)
        reading = QgsReadWriteContext()
        reading.setPathResolver(QgsPathResolver(str(file)))
        root = self.document.documentElement()
        self.layers: dict[str, QgsMapLayer] = {}
        element = root.firstChildElement("projectlayers").firstChildElement()
        while not element.isNull():
            layer = QgsVectorLayer() if element.attribute("type") == "vector" else QgsRasterLayer()
            layer.readLayerXml(element, reading)
            self.layers[layer.id()] = layer
            element = element.nextSiblingElement()
        self.tree = QgsLayerTreeGroup.readXml(root.firstChildElement("layer-tree-group"), reading)
        self.awaited = set(self.tree.findLayerIds())

    def arrange(self, project: QgsProject) -> None:
        """Processing has listed the layers in no order, and all switched on."""
        root = project.layerTreeRoot()
        loose = [root.findLayer(layer_id) for layer_id in self.tree.findLayerIds()]
        taken = {node.name() for node in [*root.findGroups(), *project.layoutManager().layouts()]}
        names = (self.title if number == 1 else f"{self.title} ({number})" for number in count(1))
        name = next(name for name in names if name not in taken)
        self.tree.setName(name)
        self.tree.resolveReferences(project)
        group = self.tree.clone()
        root.insertChildNode(0, group)
        for node in loose:
            if node is not None:
                node.parent().removeChildNode(node)
        for node in group.findLayers():
            node.setExpanded(node.isVisible())
        if iface is not None and len(root.children()) == 1:
            # QGIS is about to zoom to the whole of a project's first layers, land and all.
            QTimer.singleShot(0, self.zoom)

        # The inset's layers are in no list.
        project.addMapLayers([layer for key, layer in self.layers.items() if not project.mapLayer(key)], False)
        element = self.document.documentElement().firstChildElement("Layouts").firstChildElement()
        if not element.isNull():
            layout = QgsPrintLayout(project)
            layout.readXml(element, self.document, QgsReadWriteContext())
            layout.setName(name)
            project.layoutManager().addLayout(layout)

    def zoom(self) -> None:
        view = QgsProjectViewSettings()
        view.readXml(self.document.documentElement().firstChildElement("ProjectViewSettings"), QgsReadWriteContext())
        if not view.defaultViewExtent().isEmpty():
            iface.mapCanvas().setReferencedExtent(view.defaultViewExtent())
            iface.mapCanvas().refresh()


class Arranger(QgsProcessingLayerPostProcessorInterface):
    # Python would let go of these before QGIS calls them.
    waiting: list[Arranger] = []

    def __init__(self, run: RunProject) -> None:
        super().__init__()
        self.run = run
        Arranger.waiting.append(self)

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self.run.awaited.discard(layer.id())
        if not self.run.awaited:
            self.run.arrange(context.project())
