"""What the tests of the two packages share. `make check-bindings` installs alice in build/stage."""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
STAGE = Path(os.environ.get("ALICE", SOURCE / "build" / "alice")).resolve().parent / "stage"
WITHOUT_ALICE = {"PKG_CONFIG_PATH": "", "PKG_CONFIG_LIBDIR": os.devnull}


def require(what, *command):
    """Skips unless the command works, except under CI, where it must."""
    if os.environ.get("CI"):
        return
    if not shutil.which(command[0]) or subprocess.run(command, capture_output=True).returncode:
        raise unittest.SkipTest(f"needs {what}")


class PackageTest(unittest.TestCase):
    """The tests of a class share a folder outside the checkout."""

    maxDiff = None

    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        path = os.pathsep.join([str(STAGE), os.environ.get("PKG_CONFIG_PATH", "")])
        cls.environment = {**os.environ, "PKG_CONFIG_PATH": path, "MAKEFLAGS": ""}

    @classmethod
    def call(cls, *command, fails=False, **environment):
        """Returns the output and the errors together."""
        done = subprocess.run(command, cwd=cls.folder, env={**cls.environment, **environment},
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, encoding="utf-8", timeout=600)
        if bool(done.returncode) != fails:
            raise AssertionError(f"{command} ended with {done.returncode}:\n{done.stdout}")
        return done.stdout

    def check_client(self, interpreter, script, tools):
        """What a client finds depends on the tools' versions, so this asks only that every row is
        judged and that most are right."""
        found = re.findall(r"^(\w+), .*: (\d+) of (\d+) wrong",
                           self.call(interpreter, SOURCE / "examples" / script), re.M)
        self.assertEqual([tool for tool, _, _ in found], tools)
        for tool, wrong, rows in found:
            self.assertLess(2 * int(wrong), int(rows), tool)
