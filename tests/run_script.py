"""Runs a file of unittest cases for Automake, so that one that skips any shows as SKIP."""
import importlib
import sys
import unittest
from pathlib import Path

SKIP = 77

if __name__ == "__main__":
    script = Path(sys.argv[1]).resolve()
    sys.path.insert(0, str(script.parent))
    result = unittest.main(importlib.import_module(script.stem), argv=[script.name],
                           exit=False).result
    for test, reason in result.skipped:
        print(f"skipped {test}: {reason}")
    sys.exit(1 if not result.wasSuccessful() or not result.testsRun
             else SKIP if result.skipped else 0)
