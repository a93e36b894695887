"""No include goes against the order of the layers, and the library neither prints nor exits."""
import re
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1] / "src"
LAYERS = ["base", "poly", "value", "special", "lp", "game", "race", "certificate", "search",
          "regions", "cli"]


def sources(layer):
    return [path for path in (SOURCE / layer).rglob("*") if path.suffix in (".c", ".h")]


def may_include(layer, header):
    other = header.split("/")[0]
    if layer == "cli":
        return other == "cli" or header == "base/memory.h"
    return LAYERS.index(other) <= LAYERS.index(layer)


class Layers(unittest.TestCase):
    def test_every_folder_is_a_layer(self):
        self.assertEqual({path.name for path in SOURCE.iterdir() if path.is_dir()} - set(LAYERS),
                         set())

    def test_includes_follow_the_order(self):
        wrong = [f"{path}: {header}" for layer in LAYERS for path in sources(layer)
                 for header in re.findall(r'^#include "(.*)"', path.read_text("utf-8"), re.M)
                 if not may_include(layer, header)]
        self.assertEqual(wrong, [])

    def test_the_library_is_silent(self):
        noisy = r"\b(f?printf|flint_printf|f?puts|exit|abort|assert|flint_abort)\("
        self.assertEqual([path for layer in LAYERS[:-1] for path in sources(layer)
                          if re.search(noisy, path.read_text("utf-8"))], [])


if __name__ == "__main__":
    unittest.main()
