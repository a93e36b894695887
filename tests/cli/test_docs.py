"""Runs the ```console blocks of the README and the manual, and compares their output.

A line that begins with "$ " is a command, which may go on after a backslash or in a here-document.
The lines after it are its output and errors, in which a line "..." stands for any lines. The
commands of one page share a scratch folder. Each must exit with 0, unless it ends in a comment such
as "# status 2".
"""
import re
import unittest

from harness import SOURCE, AliceTest


def commands_in(page):
    for block in re.findall(r"^```console\n(.*?)^```$", page, re.M | re.S):
        for entry in re.split(r"^\$ ", block, flags=re.M)[1:]:
            lines = entry.splitlines()
            length = 1
            while lines[length - 1].endswith(("\\", "|")):
                length += 1
            document = re.search(r"<<\s*'?(\w+)", "\n".join(lines[:length]).replace("<<<", ""))
            if document:
                length = lines.index(document[1]) + 1
            yield "\n".join(lines[:length]), lines[length:]


def matches(shown, output):
    pattern = "".join(r"(?:.*\n)*" if line == "..." else re.escape(line.rstrip()) + r" *\n"
                      for line in shown)
    return re.fullmatch(pattern + r"\n*", output + "\n") is not None


def status_of(command):
    stated = re.search(r"# status (\d+)$", command)
    return int(stated[1]) if stated else 0


class Reader(unittest.TestCase):
    def test_commands_are_told_from_output(self):
        page = "```console\n$ a \\\n b\nout\n$ cat <<'END'\nin\nEND\nin\n```\n```sh\n$ no\n```\n"
        self.assertEqual(list(commands_in(page)),
                         [("a \\\n b", ["out"]), ("cat <<'END'\nin\nEND", ["in"])])

    def test_only_an_ellipsis_skips_lines(self):
        self.assertTrue(matches(["a", "...", "d"], "a\nb\nc\nd\n"))
        self.assertFalse(matches(["a", "d"], "a\nb\nd\n"))
        self.assertFalse(matches(["a"], "a\nb\n"))
        self.assertFalse(matches(["0.5"], "0.51\n"))


class Pages(AliceTest):
    def check_page(self, path):
        for command, shown in commands_in(path.read_text(encoding="utf-8")):
            with self.subTest(command):
                run = self.shell("set -o pipefail\n"
                                 + re.sub(r"(\./)?scripts/run\b", "alice", command))
                output = run.stdout
                self.skip_without_cairo(output)
                if not matches(shown, output):
                    self.assertEqual("\n".join(shown) + "\n", output)
                self.assertEqual(run.returncode, status_of(command))


for source in [*SOURCE.glob("README.md"), *SOURCE.glob("docs/*.md")]:
    setattr(Pages, f"test_{source.stem}", lambda self, path=source: self.check_page(path))

if __name__ == "__main__":
    unittest.main()
