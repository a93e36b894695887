"""What was written against a release keeps working. Each folder of tests/release records one."""
import csv
import json
import os
import re
import shlex
import shutil
import subprocess
import unittest
from fractions import Fraction
from pathlib import Path

from harness import ALICE, SOURCE, AliceTest

RELEASES = sorted((SOURCE / "tests" / "release").iterdir())
BUILD = Path(ALICE).parent
# The names that the releases' programs ask the loader for.
SUFFIX = ".so.0" if os.uname()[0] != "Darwin" else ".0.dylib"
LIBRARIES = [BUILD / ".libs" / (name + SUFFIX) for name in ("libalice-query", "libalice")]
# How a map is cut into cells is the method's own affair, and so are the bounds that result.
SHAPE_ONLY = {"map"}


def differences(old, new, path, exactly):
    """Where `new` breaks a reader of `old`. It may have more fields, and other enclosures."""
    if type(old) is not type(new):
        yield f"{path}: {old!r} became {new!r}"
    elif isinstance(old, dict):
        yield from (f"{path}.{key} is gone" for key in old.keys() - new.keys())
        bounds = {"lower", "upper"} if isinstance(new.get("lower"), str) else set()
        if bounds <= old.keys() and bounds and (
                max(Fraction(value["lower"]) for value in (old, new))
                > min(Fraction(value["upper"]) for value in (old, new))):
            yield f"{path}: the enclosures are disjoint"
        for key in old.keys() & new.keys() - bounds:
            yield from differences(old[key], new[key], f"{path}.{key}", exactly)
    elif isinstance(old, list):
        if len(old) != len(new) and (exactly or not new):
            yield f"{path}: {len(old)} entries became {len(new)}"
        for index, pair in enumerate(zip(old if exactly else old[:1], new)):
            yield from differences(*pair, f"{path}.{index}", exactly)
    elif exactly and old != new:
        yield f"{path}: {old!r} became {new!r}"


def parse(output, arguments, width=None):
    if arguments[-1] == "csv":
        return [row[:width] for row in csv.reader(output.splitlines())]
    if arguments[-1] == "expr":
        return output.splitlines()
    return list(map(json.loads, output.splitlines() if arguments[0] == "batch" else [output]))


class Releases(AliceTest):
    def compile(self, headers, *arguments, stdin=""):
        run = subprocess.run([*shlex.split(os.environ.get("ALICE_CC", "cc")), f"-I{headers}",
                              *map(str, arguments)], input=stdin, capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, run.stderr)

    def test_the_comparison_notices_a_break(self):
        old = {"a": [{"exact": "1"}], "b": {"lower": "1", "upper": "2"}}
        for new, count in [({**old, "c": 1}, 0), ({**old, "b": {"lower": "2", "upper": "3"}}, 0),
                           ({**old, "b": {"lower": "3", "upper": "4"}}, 1), ({"a": old["a"]}, 1),
                           ({**old, "a": [{"exact": "2"}]}, 1), ({**old, "a": []}, 1),
                           ({**old, "a": [{"exact": 1}]}, 1)]:
            self.assertEqual(len(list(differences(old, new, "", True))), count, new)

    def test_every_symbol_is_exported(self):
        listed = subprocess.run(["nm", "-D", "--defined-only", *LIBRARIES], capture_output=True,
                                text=True, check=True).stdout.split()
        for release in RELEASES:
            self.assertEqual(set((release / "symbols.txt").read_text().split()) - set(listed),
                             set())

    def test_every_declaration_and_constant_stands(self):
        for release in RELEASES:
            headers = "".join(path.read_text() for path in release.glob("include/alice/*.h"))
            functions = re.findall(r"^ALICE_(?:API|CALL)\b[^;]*;", headers, re.M)
            self.assertEqual(len(functions), len((release / "symbols.txt").read_text().split()))
            checks = [f'_Static_assert({name} == {value}, "{name}");'
                      for name, value in re.findall(r"\b(ALICE_\w+) = (\d+)", headers)]
            checks += [f'_Static_assert({name} {">=" if "MAX" in name else "=="} {value}, "");'
                       for name, value in re.findall(r"#define (\w+) (\(?-?\d+\)?)", headers)]
            self.compile(SOURCE / "include", "-fsyntax-only", "-xc", "-",
                         stdin="\n".join(["#include <alice/query.h>", *functions, *checks]))

    def test_a_program_built_on_the_old_headers_runs(self):
        needed = re.search(r"^Libs:.*-lalice(.*)", (BUILD / "alice.pc").read_text(), re.M)[1]
        for release in RELEASES:
            program = self.folder / "client"
            self.compile(release / "include", release / "client.c", "-o", program, *LIBRARIES,
                         *needed.split(), f"-Wl,-rpath,{LIBRARIES[0].parent}")
            run = subprocess.run(program, capture_output=True, text=True)
            self.assertEqual((run.returncode, run.stdout),
                             (0, (release / "client.out").read_text()), run.stderr)

    def test_the_recorded_answers_hold(self):
        for sample in (SOURCE / "tests" / "data").glob("certificate-*.json"):
            shutil.copy(sample, self.folder)
        for release in RELEASES:
            for case in map(json.loads, (release / "answers.jsonl").read_text().splitlines()):
                words = case["args"]
                with self.subTest(shlex.join(words)):
                    output = self.text("", *words, status=case["status"], stdin=case["stdin"])
                    old = parse(case["output"], words)
                    new = parse(output, words, len(old[0]) if old else 0)
                    exactly = words[0] not in SHAPE_ONLY
                    self.assertEqual(list(differences(old, new, "", exactly)), [])
                    if words[-1] == "csv":
                        self.assertEqual(old[:1], new[:1])


if __name__ == "__main__":
    unittest.main()
