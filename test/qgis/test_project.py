import shutil
import sqlite3
import unittest
from pathlib import Path

from osgeo_utils.samples import validate_gpkg
from qgis.core import (
    QgsFeatureRequest,
    QgsFeatureSource,
    QgsGeometry,
    QgsLayoutExporter,
    QgsPointXY,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from session import PINGS, new_folder, towpath


class ProjectTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.out = Path(new_folder())
        towpath("vms", "--pings", PINGS, "--gear-width", "10m", "--cell-size", "100m", "--out", cls.out)
        cls.project = QgsProject()
        cls.project.read(str(cls.out / "project.qgs"))

    def test_every_layer_opens_and_the_land_is_italy(self):
        layers = self.project.mapLayers().values()
        self.assertEqual([layer for layer in layers if not (layer.isValid() and layer.crs().isValid())], [])
        [land] = self.project.mapLayersByName("Land")
        shape = QgsGeometry.collectGeometry([feature.geometry() for feature in land.getFeatures()])
        self.assertTrue(shape.isGeosValid())
        self.assertTrue(shape.contains(QgsPointXY(375_500, 4_829_500)), "inland of Ancona")
        self.assertFalse(shape.contains(QgsPointXY(387_000, 4_839_000)), "the middle of the track")

    def test_the_layout_has_its_parts_and_prints(self):
        [layout] = self.project.layoutManager().layouts()
        main, inset = layout.itemById("Map"), layout.itemById("Inset")
        self.assertEqual(layout.itemById("Title").text(), "Fishing effort, 2024-05-01")
        self.assertAlmostEqual(main.scale(), 125_000, delta=1)
        self.assertRegex(layout.itemById("Credits").currentText(), "^Scale 1:125,000 on A4")
        self.assertEqual((main.grid().enabled(), main.grid().crs().authid()), (True, "EPSG:4326"))
        for follower in (inset.overview(), layout.itemById("Legend"), layout.itemById("Scale bar")):
            self.assertEqual(follower.linkedMap(), main)

        exporter = QgsLayoutExporter(layout)
        outcome = exporter.exportToPdf(str(self.out / "map.pdf"), QgsLayoutExporter.PdfExportSettings())
        self.assertEqual(outcome, QgsLayoutExporter.ExportResult.Success)
        page = exporter.renderPageToImage(0, QSize(1188, 840))  # Four pixels to the millimetre.
        self.assertEqual(page.pixelColor(4 * 20, 4 * 178).name(), "#e8e3d8")
        middle = [page.pixelColor(x, 4 * 164) for x in range(4 * 236, 4 * 242)]
        self.assertTrue(any(colour.red() > 190 and colour.green() < 90 for colour in middle), "no mark on the globe")

    def test_the_geopackage_is_valid_styled_and_indexed_even_after_an_edit(self):
        path = str(shutil.copy(self.out / "results.gpkg", new_folder()))
        self.assertEqual(validate_gpkg.check(path, abort_at_first_error=False), [])
        layer = QgsVectorLayer(f"{path}|layername=effective-area")
        self.assertGreater(layer.featureCount(), 51, "the tree needs more than one node")
        self.assertEqual(layer.attributeAlias(layer.fields().indexOf("area")), "Area (m²)")
        self.assertEqual(layer.hasSpatialIndex(), QgsFeatureSource.SpatialIndexPresence.SpatialIndexPresent)
        moved = next(layer.getFeatures())
        shape = moved.geometry()
        shape.translate(50_000, 0)
        self.assertTrue(layer.dataProvider().changeGeometryValues({moved.id(): shape}))
        found = [feature.id() for feature in layer.getFeatures(QgsFeatureRequest(shape.boundingBox()))]
        self.assertEqual(found, [moved.id()])
        del layer
        for file in [path, self.out / "results.gpkg"]:
            check = sqlite3.connect(file).execute("SELECT rtreecheck('rtree_effective-area_geom')")
            self.assertEqual(check.fetchall(), [("ok",)])
