"""Files and open layers, as files that Towpath can read."""

from __future__ import annotations

import os
import re

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsField,
    QgsFields,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsProperty,
    QgsProviderRegistry,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)
from qgis.PyQt.QtCore import QDateTime, Qt, QVariant


def items_of(value: object) -> list[object]:
    """A parameter's value as a list, which is empty if nothing was given."""
    items = value if isinstance(value, (list, tuple)) else [value]
    return [item for item in items if item is not None and item != NULL and item != ""]


def resolve(item: object, context: QgsProcessingContext) -> str | LayerCopy:
    """A path, or a layer that has yet to be saved. Layers may be touched only on the main thread, so call it there."""
    selected_only = False
    if isinstance(item, QgsProcessingFeatureSourceDefinition):
        selected_only = item.selectedFeaturesOnly
        item = item.source
    if isinstance(item, QgsProperty):
        item = item.valueAsString(context.expressionContext())[0]
    if isinstance(item, QgsMapLayer):
        layer = item
    else:
        # A file is read as it is on disk, even if it is open too.
        is_file = os.path.exists(str(item))
        layer = None if is_file else QgsProcessingUtils.mapLayerFromString(str(item), context, True)
    if layer is None:
        return str(item)
    if not layer.isValid():
        raise QgsProcessingException(f'The layer "{layer.name()}" cannot be read. Repair its data source first.')
    if "background.gpkg|layername=natural-earth" in layer.source():
        raise QgsProcessingException(
            f'The layer "{layer.name()}" is the background of a map, and its coast may be a kilometre or more out. '
            "Choose a coastline of your own."
        )
    if isinstance(layer, QgsVectorLayer):
        return LayerCopy(layer, selected_only, context)
    path = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    if not path:
        raise QgsProcessingException(f'The layer "{layer.name()}" is not a file. Export it as a GeoTIFF first.')
    return str(path)


class LayerCopy:
    """A vector layer as QGIS shows it: with its filter, joins, unsaved edits and assigned CRS."""

    def __init__(self, layer: QgsVectorLayer, selected_only: bool, context: QgsProcessingContext) -> None:
        self.name: str = layer.name()
        self.path: str = QgsProcessingUtils.generateTempFilename(re.sub(r"\W+", "-", self.name)[:60] + ".gpkg")
        self.source = QgsVectorLayerFeatureSource(layer)
        self.geometry_type = layer.wkbType()
        self.transforms = context.transformContext()
        self.request = QgsFeatureRequest()
        if selected_only:
            self.request.setFilterFids(layer.selectedFeatureIds())
        self.crs = layer.crs()
        if self.crs.isValid():
            # QGIS knows more CRSs and datum grids than Towpath does.
            self.crs = QgsCoordinateReferenceSystem("EPSG:4326")
            self.request.setDestinationCrs(self.crs, self.transforms)
        # Times go as text, because QGIS's own writer drops their offsets from UTC.
        self.fields = QgsFields()
        for field in layer.fields():
            is_time = field.type() == QVariant.DateTime
            self.fields.append(QgsField(field.name(), QVariant.String if is_time else field.type()))

    def save(self, feedback: QgsProcessingFeedback) -> str:
        feedback.setProgressText(f'Copying the layer "{self.name}"')
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = "GPKG"
        # A field named fid need not be unique in a layer that was merged.
        options.layerOptions = ["FID=towpath_row", "SPATIAL_INDEX=NO"]
        writer = QgsVectorFileWriter.create(
            self.path, self.fields, self.geometry_type, self.crs, self.transforms, options
        )
        for feature in self.source.getFeatures(self.request):
            if feedback.isCanceled():
                break
            feature.setAttributes([_with_time_as_text(value) for value in feature.attributes()])
            if not writer.addFeature(feature):
                raise QgsProcessingException(f'The layer "{self.name}" cannot be copied: {writer.errorMessage()}')
        del writer  # This closes the file.
        return self.path


def _with_time_as_text(value: object) -> object:
    return value.toString(Qt.DateFormat.ISODateWithMs) if isinstance(value, QDateTime) else value
