import gzip
import os
import re
import threading
import time
import unittest
from pathlib import Path
from unittest.mock import Mock

import processing
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QDateTime, Qt, QUrl
from session import PINGS, PLUGINS, ROOT, Feedback, app, new_folder, read_json, towpath

project = QgsProject.instance()
canvas = QgsMapCanvas()


def run(name="vms", feedback=None, **flags):
    out = new_folder()
    processing.run(f"towpath:{name}", {"out": out, **flags}, feedback=feedback)
    return out


def open_pings():
    address = QUrl.fromLocalFile(PINGS).toEncoded().data().decode()
    layer = QgsVectorLayer(f"{address}?xField=lon&yField=lat&crs=EPSG:4326", "Pings", "delimitedtext")
    return project.addMapLayer(layer)


class PluginTest(unittest.TestCase):
    def tearDown(self):
        project.clear()

    def test_each_pipeline_is_an_algorithm_whose_parameters_are_its_flags(self):
        algorithms = {each.name(): each for each in app.processingRegistry().providerById("towpath").algorithms()}
        self.assertEqual(set(algorithms), {file.stem for file in ROOT.glob("pipelines/*.yaml")})
        flags = set(re.findall(r"^  --(?:no-)?([\w-]+)", towpath("vms", "--help"), re.M)) - {"json", "check"}
        self.assertEqual({parameter.name() for parameter in algorithms["vms"].parameterDefinitions()}, flags)

    def test_a_file_gives_the_effort_with_progress_and_the_summary_and_loads_nothing(self):
        feedback = Feedback()
        flags = {"gear-width": "10m", "bottom-time": 1, "write-pings": True, "report": False}
        out = run(pings=PINGS, feedback=feedback, **flags)
        self.assertEqual(read_json(out)["fishingMinutes"], 720)
        self.assertAlmostEqual(read_json(out)["sweptArea"] / (72 * 926 * 10), 1, delta=0.01)
        self.assertEqual([Path(out, name).exists() for name in ("pings.csv", "report.html")], [True, False])
        self.assertRegex(feedback.console[0], r"Fishing effort\s+12 h")
        self.assertEqual(feedback.steps, sorted(feedback.steps))
        self.assertGreater(len(feedback.steps), 3)
        self.assertEqual(project.mapLayers(), {})

    def test_an_open_layer_is_read_with_its_filter_or_its_selection(self):
        layer = open_pings()
        layer.setSubsetString("lat > 43.7 AND lon > 13.6 AND hour(time) < 5")
        results = read_json(run(pings=layer))
        self.assertEqual((results["pings"], results["period"][0]), (13, "2024-05-01T00:10:00Z"))
        layer.setSubsetString("")
        layer.selectByIds([feature.id() for feature in layer.getFeatures()][:7])
        results = read_json(run(pings=QgsProcessingFeatureSourceDefinition(layer.id(), True)))
        self.assertEqual(results["pings"], 7)

    def test_a_layer_in_memory_keeps_its_crs_its_unsaved_edits_and_its_time_zone(self):
        # Towpath does not know this CRS by its code.
        layer = QgsVectorLayer("Point?crs=EPSG:3004&field=vessel:string&field=time:datetime", "Drawn", "memory")
        project.addMapLayer(layer).startEditing()
        for hour in range(3):
            feature = QgsFeature(layer.fields())
            feature.setAttributes(["A", QDateTime.fromString(f"2024-05-01T1{hour}:00:00+02:00", Qt.DateFormat.ISODate)])
            feature.setGeometry(QgsGeometry.fromWkt(f"Point(2520000 {4_700_000 + 5000 * hour})"))
            layer.addFeature(feature)
        results = read_json(run(pings=[layer.id()]))
        self.assertEqual(results["period"], ["2024-05-01T08:00:00Z", "2024-05-01T10:00:00Z"])
        self.assertAlmostEqual(results["extent"][0], 15, delta=0.01)

    def test_polygons_and_rasters_may_be_open_layers_beside_a_file_that_qgis_cannot_open(self):
        folder = ROOT / "fixtures/krige"
        points = Path(new_folder(), "points.dat")
        points.write_bytes(gzip.compress((folder / "points.csv").read_bytes()))
        files = {"area": str(folder / "strata.geojson"), "mask": str(folder / "depth.tif")}
        layers = project.addMapLayers([QgsVectorLayer(files["area"], "Strata"), QgsRasterLayer(files["mask"], "Depth")])
        flags = {"points": str(points), "area-mean": True, "cell-size": "4km", "mask-range": "-90..-65"}
        from_layers = read_json(run("krige", area=layers[0].name(), mask=layers[1], **flags))
        self.assertEqual(from_layers, read_json(run("krige", **files, **flags)))

    def test_errors_and_warnings_are_our_own_sentences(self):
        with self.assertRaisesRegex(QgsProcessingException, r'^--gear-width.*"30".*unit'):
            run(pings=PINGS, **{"gear-width": "30"})
        broken = Path(new_folder(), "pings.csv")
        broken.write_text(Path(PINGS).read_text() + "Aurora,yesterday,13.7,43.7\n")
        feedback = Feedback()
        out = run(pings=str(broken), feedback=feedback)
        self.assertEqual(feedback.warnings, read_json(out)["warnings"])
        self.assertIn("yesterday", feedback.warnings[0])

    def test_cancel_stops_a_long_run_and_leaves_nothing(self):
        feedback, out = Feedback(), os.path.join(new_folder(), "out")

        def cancel_once_started():
            while not os.path.exists(out):
                time.sleep(0.05)
            feedback.cancel()

        threading.Thread(target=cancel_once_started, daemon=True).start()
        flags = {"out": out, "replicates": "100000", "threads": "1"}
        self.assertEqual(processing.run("towpath:simulate-tracks", flags, feedback=feedback), {})
        self.assertEqual(list(Path(out).glob("*")), [])

    def test_it_says_what_to_do_when_the_install_is_gone(self):
        from towpath.install import read_dialogs

        record = PLUGINS / "towpath/install.json"
        text = record.read_text()
        self.addCleanup(record.write_text, text)
        record.write_text(text.replace(str(ROOT), "/moved"))
        self.assertIn("vms", [dialog.name for dialog in read_dialogs()])
        with self.assertRaisesRegex(QgsProcessingException, "no longer at /moved.*towpath qgis-plugin"):
            run(pings=PINGS)

    def test_every_dialog_opens_and_passes_on_nothing_that_was_not_typed(self):
        from towpath.install import read_dialogs
        from towpath.parameters import arguments_for

        for declared in read_dialogs():
            dialog = open_dialog(declared.name)
            for field in declared.fields[:-1]:
                wrapper = dialog.mainWidget().wrappers[field.name]
                given = arguments_for(field, wrapper.parameterDefinition(), wrapper.parameterValue(), context())
                self.assertEqual(given, [], f"{declared.name} {field.name}")

    def test_the_dialog_loads_each_run_styled_in_a_group_with_its_layout(self):
        pings, out = open_pings(), new_folder()
        project.setCrs(QgsCoordinateReferenceSystem("EPSG:32633"))
        for _ in range(2):
            dialog = open_dialog("vms")
            dialog.setParameters({"pings": [pings.id()], "out": out})
            dialog.runAlgorithm()
            while not dialog.wasExecuted():
                app.processEvents()
                time.sleep(0.02)
            self.assertEqual(read_json(out)["warnings"], [])
        names = ["Towpath vms (2)", "Towpath vms"]
        self.assertEqual([node.name() for node in project.layerTreeRoot().children()], [*names, "Pings"])
        shown = project.layerTreeRoot().findGroup(names[0]).checkedLayers()
        titles = ["Area with 90% of the effort", "Fishing effort (min)", "Land"]
        self.assertEqual([layer.name() for layer in shown], titles)
        self.assertEqual(shown[1].renderer().type(), "singlebandpseudocolor")
        self.assertLess(project.viewSettings().fullExtent().width(), 50_000, "the inset counts towards Zoom Full")
        self.assertNotIn("land", read_json(out, "run.json")["params"])
        with self.assertRaisesRegex(QgsProcessingException, "background of a map"):
            run(pings=PINGS, land=shown[2])
        layout = project.layoutManager().layoutByName(names[0])
        self.assertEqual(len(layout.itemById("Inset").layers()), 2)
        self.assertIn(shown[0], [node.layer() for node in layout.itemById("Legend").model().rootGroup().findLayers()])


def context():
    return QgsProcessingContext()


def open_dialog(name):
    from processing.gui import AlgorithmDialog

    AlgorithmDialog.iface = Mock(mainWindow=lambda: None, mapCanvas=lambda: canvas)
    return AlgorithmDialog.AlgorithmDialog(app.processingRegistry().createAlgorithmById(f"towpath:{name}"))
