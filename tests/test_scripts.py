"""scripts/run on a new machine, with stand-ins for apt, the compiler and make."""
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]
STAND_INS = {
    "tools/dpkg-query": "exit 1",
    "tools/apt-get": 'echo chatter; echo "$@" >>apt.log',
    "tools/apt-cache": 'echo "  Candidate: $FLINT"',
    "tools/sudo": 'exec "$@"',
    "tools/cc": 'case "$*" in *own-flint*) ;; *) exit 1 ;; esac',
    "tools/make": 'echo chatter; [ -z "$BROKEN" ] && cp tools/alice build',
    "tools/alice": 'echo "answer to $*"',
    "configure": "echo chatter",
}


class FirstRun(unittest.TestCase):
    def run_script(self, **environment):
        """The run, and the packages that it installed."""
        with tempfile.TemporaryDirectory() as name:
            root = Path(name)
            for folder in "scripts", "tools":
                (root / folder).mkdir()
            for file in "run", "common.sh", "packages.txt":
                shutil.copy(SOURCE / "scripts" / file, root / "scripts")
            for path, code in STAND_INS.items():
                (root / path).write_text(f"#!/bin/sh\n{code}\n")
                (root / path).chmod(0o755)
            run = subprocess.run(["bash", "scripts/run", "this"], cwd=root, capture_output=True,
                                 text=True, env={"PATH": f"{root}/tools:{os.environ['PATH']}",
                                                 **environment})
            return run, (root / "apt.log").read_text().partition("install ")[2].split()

    def test_the_log_shows_only_on_failure(self):
        run, installed = self.run_script(FLINT="2.9.0-5")
        self.assertEqual((run.stdout, len(run.stderr.splitlines())), ("answer to this\n", 2))
        self.assertIn("libflint-arb-dev", installed)
        run, _ = self.run_script(FLINT="2.9.0-5", BROKEN="yes")
        self.assertEqual((run.returncode, run.stdout), (1, ""))
        self.assertIn("chatter", run.stderr)

    def test_flint_3_needs_no_arb(self):
        _, installed = self.run_script(FLINT="3.0.1-3")
        self.assertEqual([name for name in installed if "flint" in name], ["libflint-dev"])

    def test_an_old_flint_is_refused_before_anything_is_installed(self):
        run, installed = self.run_script(FLINT="2.8.4-2build1")
        self.assertEqual((run.returncode, installed), (1, []))
        self.assertIn("only 2.8.4", run.stderr)
        run, installed = self.run_script(FLINT="2.8.4-2build1", CPPFLAGS="-isystem/own-flint")
        self.assertEqual(run.stdout, "answer to this\n")
        self.assertEqual([name for name in installed if "flint" in name or name == "gcc"], ["gcc"])


if __name__ == "__main__":
    unittest.main()
