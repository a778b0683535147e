"""Runs the tests of this folder inside real QGIS, with the plug-in installed from its ZIP into a new profile."""

import os
import shutil
import sys
import unittest

from session import SCRATCH

tests = unittest.defaultTestLoader
tests.testNamePatterns = [f"*{pattern}*" for pattern in sys.argv[1:]] or None
result = unittest.TextTestRunner(verbosity=2, warnings="ignore").run(tests.discover(os.path.dirname(__file__)))
shutil.rmtree(SCRATCH)
sys.stdout.flush()
# QGIS 3.22 can crash while Python tears it down.
os._exit(0 if result.wasSuccessful() and result.testsRun > 0 else 1)
