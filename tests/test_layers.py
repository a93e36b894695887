"""Each room of src uses only those above it, no files go round in a circle, and the libraries keep
to themselves."""
import graphlib
import os
import re
import subprocess
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1] / "src"
BUILD = Path(os.environ.get("ALICE", SOURCE.parent / "build" / "alice")).parent / "src"
ROOMS = ["base", "poly", "value", "special", "lp", "game", "race", "certificate", "search",
         "regions", "query", "cli"]
PUBLIC = {"base": "types context", "value": "value", "special": "special", "game": "game",
          "race": "distribution general players race",
          "certificate": "certificate certificate_json verify", "search": "reply search",
          "regions": "critical cutoffs saddle boundary map alice", "query": "query"}
ROOM_OF_HEADER = {name: room for room, names in PUBLIC.items() for name in names.split()}
FILES = [path for path in SOURCE.rglob("*") if path.suffix in (".c", ".h")]
FILES_AND_STREAMS = ("f?open fdopen open_memstream f?puts f?putc putchar v?f?printf flint_printf "
                     "f?write f?read stdin stdout stderr signal sigaction raise getenv setlocale "
                     "_?exit abort flint_abort __assert_fail")


def module(path, root=SOURCE):
    """A source file with its header, or their object file."""
    return re.sub(r"(alice-)?(\w+)\.\w+$", r"\2", str(path.relative_to(root)))


def includes(path):
    return re.findall(r'^#include (?:"(.*)\.h"|<(?:alice/|(?=alice\.))(.*)\.h>)',
                      path.read_text("utf-8"), re.M)


def may_use(room, other, is_public):
    if room in ("query", "cli") and not is_public:
        return other.startswith(("query/", f"{room}/")) or other in ("base/memory", "base/syntax")
    return ROOMS.index(ROOM_OF_HEADER[other] if is_public else other.split("/")[0]) \
        <= ROOMS.index(room)


def symbols():
    """Each module's symbols, by nm's letter for their kind."""
    modules = {module(path) for path in FILES if path.suffix == ".c"}
    objects = {module(Path(str(path).replace("/.libs", "")), BUILD): path
               for path in sorted(BUILD.rglob("*.o"), key=lambda path: path.stat().st_mtime)}
    found = {}
    for name in modules & objects.keys():
        lines = subprocess.run(["nm", objects[name]], capture_output=True, text=True, check=True)
        found[name] = [tuple(line.split()[-2:]) for line in lines.stdout.splitlines()]
    return found


class Layers(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.symbols = symbols()
        cls.defined = {symbol: name for name, listed in cls.symbols.items()
                       for kind, symbol in listed if kind in "TDRB"}

    def links(self):
        return {(name, self.defined[symbol]) for name, listed in self.symbols.items()
                for kind, symbol in listed if kind == "U" and symbol in self.defined}

    def test_every_folder_is_a_room(self):
        self.assertEqual({module(path).split("/")[0] for path in FILES}, set(ROOMS))

    def test_includes_follow_the_order(self):
        self.assertFalse(may_use("certificate", "search", True))
        self.assertEqual([f"{path}: {private or public}" for path in FILES
                          for private, public in includes(path)
                          if not may_use(module(path).split("/")[0], private or public, public)],
                         [])

    def test_calls_follow_the_order(self):
        self.assertGreater(len(self.links()), 500)
        self.assertEqual([link for link in self.links() if ROOMS.index(link[0].split("/")[0])
                          < ROOMS.index(link[1].split("/")[0])], [])

    def test_no_circle_of_includes_or_calls(self):
        included = {(module(path), private) for path in FILES for private, _ in includes(path)}
        graph = graphlib.TopologicalSorter()
        for user, used in included | self.links():
            graph.add(user, *{used} - {user})
        graph.prepare()

    def test_the_libraries_touch_no_file_and_keep_no_state(self):
        forbidden = re.compile(f"(__)?({'|'.join(FILES_AND_STREAMS.split())})(64)?(_chk)?")
        self.assertIn(("U", "stdout"), self.symbols["cli/output"])
        self.assertEqual([(name, symbol) for name, listed in self.symbols.items()
                          for kind, symbol in listed if not name.startswith("cli/")
                          and (kind == "U" and forbidden.fullmatch(symbol)
                               or kind in "bB" and "asan" not in symbol)], [])


if __name__ == "__main__":
    unittest.main()
