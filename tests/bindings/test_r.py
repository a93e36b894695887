"""Builds and checks the R package, which runs its tests and its vignette, and runs its manual."""
import re
import shutil
import unittest

from staged import SOURCE, WITHOUT_ALICE, PackageTest, require


class Package(PackageTest):
    @classmethod
    def setUpClass(cls):
        require("R and the R packages of the group 'bindings' in scripts/packages.txt", "Rscript",
                "-e", "find.package(c('gmp', 'hypergeo', 'knitr', 'markdown', 'testthat'))")
        super().setUpClass()
        shutil.copytree(SOURCE / "bindings" / "R", cls.folder / "source")
        cls.call("chmod", "-R", "u+w", "source")
        # With no repository, the check stays off the network.
        (cls.folder / "src" / "contrib").mkdir(parents=True)
        (cls.folder / "src" / "contrib" / "PACKAGES").touch()
        (cls.folder / "profile").write_text(f"options(repos = c(CRAN = '{cls.folder.as_uri()}'))\n")
        cls.environment["R_PROFILE_USER"] = str(cls.folder / "profile")
        cls.call("R", "CMD", "build", "source")
        [cls.tarball] = cls.folder.glob("alice_*.tar.gz")
        # The build has just run the vignette.
        cls.report = cls.call("R", "CMD", "check", "--no-manual", "--no-vignettes", cls.tarball,
                              _R_CHECK_TESTS_NLINES_="0")
        cls.environment["R_LIBS"] = str(cls.folder / "alice.Rcheck")

    def test_the_check_finds_nothing(self):
        self.assertIn("Status: OK", self.report, self.report)
        self.assertRegex((self.folder / "alice.Rcheck/tests/testthat.Rout").read_text("utf-8"),
                         r"FAIL 0 \| WARN 0 \| SKIP 0 \| PASS [1-9]")
        self.assertIn("0.64338704015342082059",
                      (self.folder / "alice.Rcheck/alice/doc/hankin.html").read_text("utf-8"))

    def test_without_alice_the_message_says_how_to_get_it(self):
        self.assertIn("make install", self.call("R", "CMD", "INSTALL", "-l", "src", self.tarball,
                                                fails=True, **WITHOUT_ALICE))

    def test_the_manual(self):
        page = "".join((SOURCE / name).read_text("utf-8") for name in ("README.md", "docs/r.md"))
        code = "".join(re.findall(r"^```r\n(.*?)^```$", page, re.M | re.S))
        (self.folder / "manual.R").write_text(code, encoding="utf-8")
        self.assertEqual([line.rstrip() for line in self.call("Rscript", "manual.R").splitlines()],
                         re.findall(r"^#> ?(.*)", code, re.M))

    def test_the_example_client(self):
        self.check_client("Rscript", "check_r.R", ["hypergeo", "qbeta"])


if __name__ == "__main__":
    unittest.main()
