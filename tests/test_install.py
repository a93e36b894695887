"""Installs into a scratch folder, and uses the result as another project would."""
import os
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ["ALICE"]).parent
QUERY_HEADERS = {"query.h", "certificate_json.h"}
EXPECTED = {
    "closed_form": "(p^5-4*p^3+3*p^2-2*p+1)/((p-2)*(p^2-p+1)^2)\nThe numerator has degree 5.\n",
    "critical_probability":
        "0.6433870401534208205980373650997635713583, a root of p^5-4*p^3+3*p^2-2*p+1\n",
    "best_allocation": "0 0 1 1 2 3 2 1 1 0 0 is proved best.\n",
    "ask_by_name": "win: 0.352\n\\frac{44}{125}\nThe certificate is valid.\n",
    "check_double": "The double is wrong within 40 bits.\n",
}


def setting(name):
    return shlex.split(os.environ[f"ALICE_{name}"])


def run(*command, stdin="", **environment):
    done = subprocess.run(command, input=stdin, capture_output=True, text=True,
                          env={**os.environ, **environment})
    if done.returncode != 0:
        raise AssertionError(f"{command}: {done.stderr}")
    return done.stdout


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.root = Path(folder.name)
        run(*setting("MAKE"), "-C", BUILD, "install", f"DESTDIR={cls.root}", MAKEFLAGS="")
        cls.libraries = cls.find("alice.pc").parents[1]
        cls.flags, cls.query_flags = (shlex.split(run(
            "pkg-config", "--cflags", "--libs", cls.find(name),
            f"--define-variable=libdir={cls.libraries}",
            f"--define-variable=includedir={cls.find('alice.h').parent}"))
            for name in ("alice.pc", "alice-query.pc"))

    @classmethod
    def find(cls, pattern):
        [path] = cls.root.rglob(pattern)
        return path

    def test_the_program_and_its_pages(self):
        self.assertEqual(run(self.find("bin/alice"), "expect", "-p", "0.7", "10,0", "-f", "expr"),
                         "30/7\n")
        self.assertIn(".TH", self.find("alice.1").read_text())
        self.assertIn("complete", self.find("completions/alice*").read_text())

    def test_each_example_compiles_alone(self):
        for source in SOURCE.glob("examples/*.c"):
            with self.subTest(source.name):
                program = self.root / source.stem
                flags = self.query_flags if "alice/query.h" in source.read_text() else self.flags
                run(*setting("CC"), "-std=c99", source, "-o", program, *flags,
                    f"-Wl,-rpath,{self.libraries}")
                self.assertEqual(run(program), EXPECTED[source.stem])

    def test_each_header_compiles_alone_as_c99_and_cpp(self):
        includes = [flag for flag in self.flags if flag.startswith(("-I", "-isystem"))]
        umbrella = self.find("alice.h").read_text()
        for header in SOURCE.glob("include/alice/*.h"):
            line = f"#include <alice/{header.name}>\n"
            with self.subTest(header.name):
                self.assertTrue(line in umbrella or header.name in {"types.h", *QUERY_HEADERS})
                run(*setting("CC"), "-std=c99", "-pedantic", "-Wall", "-fsyntax-only", "-xc", "-",
                    *includes, stdin=line)
        program = self.root / "from_cpp"
        run(*setting("CXX"), "-xc++", "-", "-o", program, *self.flags,
            f"-Wl,-rpath,{self.libraries}",
            stdin="#include <alice.h>\nint main() { return alice_version()[0] == 0; }\n")
        run(program)

    def defined(self, library, *options):
        lines = run("nm", "-g", "--defined-only", *options, library).splitlines()
        return {line.split()[2] for line in lines if len(line.split()) == 3}

    def test_each_shared_library_exports_its_headers_and_no_more(self):
        for library, is_query in [("libalice", False), ("libalice-query", True)]:
            text = "".join(header.read_text() for header in SOURCE.glob("include/alice/*.h")
                           if (header.name in QUERY_HEADERS) == is_query)
            self.assertEqual(self.defined(self.find(f"{library}.so.*.*.*"), "-D"),
                             set(re.findall(r"^ALICE_(?:API|CALL)\b[^(]*?(\w+)\(", text, re.M)))

    def test_only_the_query_library_needs_jansson(self):
        for library, needs in [("libalice", False), ("libalice-query", True)]:
            self.assertEqual(" json_" in run("nm", "-D", self.find(f"{library}.so.*.*.*")), needs)

    def test_every_global_name_has_the_prefix(self):
        names = self.defined(BUILD / ".libs" / "libcore.a")
        self.assertIn("alice_expect", names)
        self.assertEqual([name for name in names if not re.match(r"(__odr_asan\.)?alice_", name)],
                         [])


if __name__ == "__main__":
    unittest.main()
