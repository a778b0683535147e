"""One pipeline as a Processing algorithm."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
    QgsProcessingOutputHtml,
)

from .command import run_command
from .inputs import LayerCopy, items_of, resolve
from .install import Dialog, towpath_command
from .parameters import arguments_for, parameter_for
from .results import load_on_completion

OUTPUT_FILES = {"report-file": "report.html", "results-file": "results.json", "project-file": "project.qgs"}


class PipelineAlgorithm(QgsProcessingAlgorithm):
    def __init__(self, dialog: Dialog) -> None:
        super().__init__()
        self.dialog = dialog
        self.inputs: list[tuple[str, str | LayerCopy]] = []
        self.refusal: Exception | None = None
        self.outputs: dict[str, str] = {}

    def createInstance(self) -> PipelineAlgorithm:
        return PipelineAlgorithm(self.dialog)

    def name(self) -> str:
        return self.dialog.name

    def displayName(self) -> str:
        return self.dialog.title

    def group(self) -> str:
        return self.dialog.group

    def groupId(self) -> str:
        return self.dialog.group.lower()

    def shortDescription(self) -> str:
        return self.dialog.description

    def shortHelpString(self) -> str:
        return self.dialog.help

    def initAlgorithm(self, configuration: dict[str, object] | None = None) -> None:
        for field in self.dialog.fields:
            self.addParameter(parameter_for(field))
        self.addOutput(QgsProcessingOutputHtml("report-file", "Report"))
        self.addOutput(QgsProcessingOutputFile("results-file", "Results as JSON"))
        self.addOutput(QgsProcessingOutputFile("project-file", "QGIS project"))

    def prepareAlgorithm(
        self, parameters: dict[str, object], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        for name in parameters.keys() - {field.name for field in self.dialog.fields}:
            feedback.pushWarning(f'"{name}" is not a parameter of {self.dialog.name}, so it has no effect.')
        try:
            self.inputs = [
                (field.name, resolve(item, context))
                for field in self.dialog.fields
                if field.kind in ("file", "files")
                for item in items_of(parameters.get(field.name))
            ]
        except QgsProcessingException as refusal:
            # Raised from here, it would reach a script without its words.
            self.refusal = refusal
        return True

    def processAlgorithm(
        self, parameters: dict[str, object], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, str]:
        if self.refusal is not None:
            raise self.refusal
        folder = Path(self.parameterAsFileOutput(parameters, "out", context)).absolute()
        command = [*towpath_command(), self.dialog.name, f"--out={folder}"]
        for name, given in self.inputs:
            command.append(f"--{name}={given if isinstance(given, str) else given.save(feedback)}")
        for field in self.dialog.fields:
            if field.kind not in ("file", "files", "folder"):
                parameter = self.parameterDefinition(field.name)
                command += arguments_for(field, parameter, parameters.get(field.name), context)
        if not feedback.isCanceled() and run_command(command, self.dialog.steps, feedback):
            files = {key: str(folder / name) for key, name in OUTPUT_FILES.items() if (folder / name).is_file()}
            self.outputs = {"out": str(folder), **files}
        return self.outputs

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> dict[str, str]:
        if "project-file" in self.outputs and context.project() is not None:
            load_on_completion(Path(self.outputs["project-file"]), f"Towpath {self.dialog.name}", context)
        return self.outputs
