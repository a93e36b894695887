"""Runs the program for the command-line tests. `make check` names it in $ALICE."""
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
ALICE = str(Path(os.environ.get("ALICE", SOURCE / "build" / "alice")).resolve())


def needs(program):
    """Skips a test if the program is missing, except under CI, where it must be there."""
    return unittest.skipUnless(shutil.which(program) or os.environ.get("CI"), f"needs {program}")


def works(*command):
    return shutil.which(command[0]) and subprocess.run(command, capture_output=True).returncode == 0


def python_with(module):
    return next((python for python in (sys.executable, "/usr/bin/python3")
                 if works(python, "-c", f"import {module}")), None)


class AliceTest(unittest.TestCase):
    """Arguments are one string, split at spaces, followed by any that must stay whole."""

    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_alice(self, line, *more, stdin="", **options):
        return subprocess.run([ALICE, *line.split(), *map(str, more)], cwd=self.folder,
                              input=stdin, capture_output=True, encoding="utf-8", timeout=300,
                              **options)

    def shell(self, script):
        """Runs bash with the program on its path. Errors are merged into the output."""
        path = f"{Path(ALICE).parent}{os.pathsep}{os.environ['PATH']}"
        return subprocess.run(["bash", "-c", script], cwd=self.folder, stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8",
                              env={**os.environ, "PATH": path}, timeout=300)

    def text(self, line, *more, status=0, stdin=""):
        run = self.run_alice(line, *more, stdin=stdin)
        self.assertEqual(run.returncode, status, run.stderr)
        return run.stdout

    def json(self, line, *more, status=0, stdin=""):
        answer = json.loads(self.text(line, *more, "--format=json", status=status, stdin=stdin))
        self.assertEqual(answer["schema"], 1)
        return answer

    def skip_without_cairo(self, output):
        if "built without Cairo" in output and not os.environ.get("CI"):
            self.skipTest("needs Cairo")

    def assert_refused(self, status, cause, line, *more):
        run = self.run_alice(line, *more)
        self.assertEqual((run.returncode, run.stdout), (status, ""), f"{line}: {run.stderr}")
        self.assertIn(cause, run.stderr)
