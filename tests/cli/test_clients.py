"""The R and Python clients in examples/. What they find depends on the tools' versions, so the
tests ask only that every row is judged and that most are right."""
import os
import re
import shutil
import subprocess
import sys
import unittest

from harness import ALICE, SOURCE, AliceTest


def works(*command):
    return shutil.which(command[0]) and subprocess.run(command, capture_output=True).returncode == 0


class Clients(AliceTest):
    def check_client(self, interpreter, script, tools):
        if not interpreter and not os.environ.get("CI"):
            self.skipTest(f"needs {tools}")
        run = subprocess.run([interpreter, SOURCE / "examples" / script, ALICE], cwd=self.folder,
                             capture_output=True, text=True, timeout=600)
        self.assertEqual(run.returncode, 0, run.stderr)
        found = re.findall(r"^(\w+), .*: (\d+) of (\d+) wrong", run.stdout, re.M)
        self.assertEqual([tool for tool, _, _ in found], tools)
        for tool, wrong, rows in found:
            self.assertLess(2 * int(wrong), int(rows), tool)

    def test_r(self):
        self.check_client(works("Rscript", "-e", "library(hypergeo)") and "Rscript", "check_r.R",
                          ["hypergeo", "qbeta"])

    def test_scipy(self):
        pythons = (python for python in (sys.executable, "/usr/bin/python3")
                   if works(python, "-c", "import scipy"))
        self.check_client(next(pythons, None), "check_scipy.py",
                          ["hyp2f1", "betainc", "linprog", "linprog"])


if __name__ == "__main__":
    unittest.main()
