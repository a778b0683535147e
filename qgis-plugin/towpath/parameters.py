"""Flags as Processing parameters, and their values as arguments of the command."""

from __future__ import annotations

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterMapLayer,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameters,
    QgsProcessingParameterString,
)

from .inputs import items_of
from .install import Field


# QGIS would refuse a file that it cannot open itself, such as NAF messages. Towpath is left to judge them.
class OneInput(QgsProcessingParameterMapLayer):
    def checkValueIsAcceptable(self, value: object, context: QgsProcessingContext | None = None) -> bool:
        return len(items_of(value)) == 1 or (not items_of(value) and _is_optional(self))


class SeveralInputs(QgsProcessingParameterMultipleLayers):
    def checkValueIsAcceptable(self, value: object, context: QgsProcessingContext | None = None) -> bool:
        return bool(items_of(value)) or _is_optional(self)


def parameter_for(field: Field) -> QgsProcessingParameterDefinition:
    name, label, optional = field.name, field.label, not field.required
    default = field.default or None
    parameter: QgsProcessingParameterDefinition
    if field.kind == "folder":
        parameter = QgsProcessingParameterFolderDestination(name, label)
    elif field.kind == "file":
        parameter = OneInput(name, label, optional=optional)
    elif field.kind == "files":
        parameter = SeveralInputs(name, label, QgsProcessing.SourceType.TypeMapLayer, optional=optional)
    elif field.kind == "switch":
        parameter = QgsProcessingParameterBoolean(name, label, default == "true")
    elif field.kind == "choice":
        parameter = QgsProcessingParameterEnum(
            name, label, field.choices, False, default, optional and not default, usesStaticStrings=True
        )
    else:
        parameter = QgsProcessingParameterString(name, label, default, field.kind == "lines", optional)
    parameter.setHelp(field.help)
    if field.advanced:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


def arguments_for(
    field: Field, parameter: QgsProcessingParameterDefinition, value: object, context: QgsProcessingContext
) -> list[str]:
    """None for a value left at its default, since Towpath refuses a flag that the run has no use for."""
    if field.kind == "switch":
        is_on = QgsProcessingParameters.parameterAsBoolean(parameter, {field.name: value}, context)
        return [] if is_on == (field.default == "true") else [f"--{'' if is_on else 'no-'}{field.name}"]
    texts = [
        QgsProcessingParameters.parameterAsString(parameter, {field.name: item}, context) for item in items_of(value)
    ]
    lines = [line.strip() for text in texts for line in text.splitlines() if line.strip()]
    return [] if lines == [field.default] else [f"--{field.name}={line}" for line in lines]


def _is_optional(parameter: QgsProcessingParameterDefinition) -> bool:
    return bool(parameter.flags() & QgsProcessingParameterDefinition.Flag.FlagOptional)
