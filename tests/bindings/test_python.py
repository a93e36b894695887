"""Installs the Python package in each usual way, and runs its tests, manual and notebook."""
import shutil
import sys
import unittest

from staged import SOURCE, WITHOUT_ALICE, PackageTest, require

PIP = sys.executable, "-m", "pip", "install", "--no-build-isolation", "--no-index", "--no-cache-dir"

# As Jupyter does, it shows the value of each cell's last expression.
NOTEBOOK_RUNNER = """
import ast, json, sys
names = {}
for cell in json.load(open(sys.argv[1], encoding="utf-8"))["cells"]:
    if cell["cell_type"] == "code":
        code = ast.parse("".join(cell["source"]))
        last = code.body.pop().value if isinstance(code.body[-1], ast.Expr) else None
        exec(compile(code, cell["id"], "exec"), names)
        shown = last and eval(compile(ast.Expression(last), cell["id"], "eval"), names)
        print(*(kind for kind in ("latex", "svg") if getattr(shown, f"_repr_{kind}_", str)()))
"""
TYPED_CLIENT = """
import alice
chance: float = float(alice.payoff((2, 1), (1, 2), p=0.4, throws="common").win)
alice.best(p=alice.weights([6, 3, 1]), n=4, certificate=True).render("latex").upper()
alice.best(p=0.4, n=4, decimals_only=True)
"""


class Package(PackageTest):
    @classmethod
    def setUpClass(cls):
        require("the Python packages of the group 'bindings' in scripts/packages.txt",
                sys.executable, "-c", "import importlib.util as u; assert all(map(u.find_spec, "
                "'build pip wheel pytest mypy pandas scipy sympy'.split()))")
        super().setUpClass()
        cls.environment |= {"PYTHONPATH": str(cls.folder / "from-wheel"), "CFLAGS": "-O0 -g0"}
        cls.sources = cls.folder / "clone" / "bindings" / "python"
        shutil.copytree(SOURCE / "bindings" / "python", cls.sources, copy_function=shutil.copyfile)
        for git in "init -q", "add .", "-c user.name=test -c user.email= commit -qm Test":
            cls.call("git", "-C", "clone", *git.split())
        cls.call(sys.executable, "-m", "build", "--no-isolation", "-o", "dist", cls.sources,
                 CFLAGS="-Wall -Wextra -Werror")
        cls.call(*PIP, "-t", "from-wheel", *cls.folder.glob("dist/*.whl"))

    def check_installation(self, folder, source):
        self.call(*PIP, "-t", folder, source)
        self.assertEqual(self.call(sys.executable, "-S", "-c", "import alice; "
                                   "print(alice.best(p=0.7, n=3).optimal)", PYTHONPATH=folder),
                         "[(3, 0)]\n")

    def test_pip_installs_the_sdist(self):
        self.check_installation("from-sdist", *self.folder.glob("dist/*.tar.gz"))

    def test_pip_installs_from_git(self):
        self.check_installation(
            "from-git", f"git+{(self.folder / 'clone').as_uri()}#subdirectory=bindings/python")

    def test_without_alice_the_message_says_how_to_get_it(self):
        self.assertIn("make install", self.call(*PIP, "-t", "nowhere", self.sources, fails=True,
                                                **WITHOUT_ALICE))

    def test_its_own_tests_and_the_manual(self):
        manual = "".join((SOURCE / page).read_text("utf-8")
                         for page in ("README.md", "docs/python.md"))
        (self.folder / "test_manual.txt").write_text(manual.replace("```", ""), encoding="utf-8")
        self.call(sys.executable, "-m", "pytest", "-q", "--doctest-modules", self.sources / "tests",
                  "test_manual.txt", "from-wheel/alice")

    def test_the_stubs_have_the_commands(self):
        self.assertTrue((self.folder / "from-wheel" / "alice" / "py.typed").exists())
        report = self.call(sys.executable, "-m", "mypy", "--strict", "--no-site-packages",
                           "--ignore-missing-imports", "-c", TYPED_CLIENT, fails=True,
                           MYPYPATH="from-wheel", PYTHONPATH="")
        self.assertRegex(report, r'^<string>:5: error: Unexpected keyword argument "decimals_only"')
        self.assertIn("Found 1 error", report)

    def test_the_notebook(self):
        shown = self.call(sys.executable, "-c", NOTEBOOK_RUNNER, SOURCE / "examples/hankin.ipynb")
        self.assertEqual(set(shown.split()), {"latex", "svg"})

    def test_the_example_client(self):
        self.check_client(sys.executable, "check_scipy.py",
                          ["hyp2f1", "betainc", "linprog", "linprog"])


if __name__ == "__main__":
    unittest.main()
