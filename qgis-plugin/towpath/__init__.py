"""Towpath's pipelines as Processing algorithms. `towpath qgis-plugin` packs this folder."""

from __future__ import annotations

from qgis.gui import QgisInterface

from .provider import Plugin


def classFactory(iface: QgisInterface | None) -> Plugin:
    return Plugin()
