"""`map` and `boundary`, as a user meets them."""
import random
import subprocess
import unittest
from collections import Counter
from fractions import Fraction

from harness import AliceTest, needs

RULES = ("expectation", "common", "separate")


def vertices(cell):
    return [[Fraction(x) for x in vertex] for vertex in cell["vertices"]]


def share_of_simplex(cell):
    u, v, w = vertices(cell)
    return (v[0] - u[0]) * (w[1] - u[1]) - (v[1] - u[1]) * (w[0] - u[0])


def label(entry):
    return str(entry.get("allocation", entry["status"]))


class Map(AliceTest):
    def test_cells_add_up_to_the_regions_and_the_whole(self):
        for line, parts in (("-n 5 --by common", 6), ("-n 3 --by expectation --full", 1)):
            answer = self.json(f"map {line} --undecided 2%")
            areas = Counter()
            for cell in answer["cells"]:
                areas[label(cell)] += parts * share_of_simplex(cell)
                self.assertEqual({sum(vertex) for vertex in vertices(cell)}, {1})
            self.assertEqual(sum(areas.values()), 1)
            self.assertEqual(areas["undecided"], Fraction(answer["undecided"]["exact"]))
            self.assertLess(areas["undecided"], Fraction(2, 100))
            for region in answer["regions"]:
                self.assertEqual(areas[label(region)], Fraction(region["lower"]["exact"]))

    def test_labels_agree_with_the_solver_at_vertices(self):
        chance = random.Random(5)
        for rule in RULES:
            cells = self.json(f"map -n 7 --by {rule}")["cells"]
            for status in ("pure", "mixed") if rule == "common" else ("pure",):
                for cell in chance.sample([c for c in cells if c["status"] == status], 8):
                    self.check_with_solver(rule, cell, ",".join(chance.choice(cell["vertices"])))

    def check_with_solver(self, rule, cell, point):
        if rule == "expectation":
            best = self.json(f"best -n 7 -p {point}")
            self.assertEqual(best["optimal"], [cell["allocation"]], point)
            return
        solved = self.json(f"solve -n 7 -p {point} --throws {rule}")
        self.assertEqual(solved["pure"], cell["status"] == "pure", point)
        if solved["pure"]:
            self.assertEqual(sorted(solved["strategy"][0]["allocation"]),
                             sorted(cell["allocation"]), point)

    def test_printed_bounds_are_rounded_outwards(self):
        line = "map -n 4 --by common --undecided 0.003"
        rows = [row.rsplit(",", 2) for row in self.text(line, "-f", "csv").splitlines()[1:-1]]
        regions = self.json(line)["regions"]
        self.assertEqual(len(rows), len(regions))
        for (_, lower, upper), region in zip(rows, regions):
            for gap in (Fraction(region["lower"]["exact"]) - Fraction(lower),
                        Fraction(upper) - Fraction(region["upper"]["exact"])):
                self.assertTrue(0 <= gap < Fraction(1, 10000), gap)

    def test_threads_do_not_change_the_bytes(self):
        line = "map -n 4 --by separate -f json --threads"
        self.assertEqual(self.text(line, 1), self.text(line, 3))

    def test_refusals(self):
        self.assert_refused(2, "--by", "map -n 3")
        self.assert_refused(2, "counters", "map --by common")
        self.assert_refused(2, "'0'", "map -n 3 --by common --undecided 0")
        self.assert_refused(2, "'5'", "map -n 3 --by common --undecided 5")
        self.assert_refused(2, "2,1,0", "map -n 3 --by common 2,1,0")
        self.assert_refused(3, "60", "map -n 61 --by common")
        self.assert_refused(3, "larger", "map -n 7 --by common --undecided 1e-400")


class Boundary(AliceTest):
    def test_a_straight_boundary(self):
        answer = self.json("boundary -p p1,p2,p3 --by expectation 3,0,0 2,1,0")
        self.assertIs(answer["straight"], True)
        self.assertEqual(answer["deviation"]["exact"], "0")
        self.assertEqual(answer["factors"], ["p1^3-p1^2*p2-2*p1*p2^2-p2^3"])

    def test_a_curved_boundary_in_other_symbols(self):
        for symbols in ("p1,p2,p3", "x,y,1-x-y"):
            answer = self.json(f"boundary -p {symbols} --by expectation 2,1,0 1,1,1 -d 30")
            self.assertIs(answer["straight"], False)
            # By root finding on the recursion for the mean, in PARI/GP.
            self.assertEqual(Fraction(answer["deviation"]["decimal"]),
                             Fraction("0.000120948831321210499753236542802"))

    def test_without_a_curve_there_is_nothing_to_measure(self):
        for line, shape in (("2,1,0 0,1,2", "none"), ("1,1,1 1,1,1", "everywhere"),
                            ("2,1,0 1,1,1 --polynomial-only", None)):
            answer = self.json(f"boundary -p p1,p2,p3 --by common {line}")
            self.assertEqual([answer[key] for key in ("shape", "straight", "deviation", "ends")],
                             [shape, None, None, []])

    def test_refusals(self):
        self.assert_refused(2, "p1,p2,p3", "boundary -p 0.5,0.3,0.2 --by common 2,1,0 1,1,1")
        self.assert_refused(2, "boxes", "boundary -p p1,p2,p3 --by common 2,1 1,2")
        self.assert_refused(2, "two", "boundary -p p1,p2,p3 --by common 2,1,0")


class Print(AliceTest):
    @needs("pdflatex")
    def test_latex_fits_the_page(self):
        body = self.text("map -n 7 --by common -f latex") + "".join(
            self.text(f"boundary -p p1,p2,p3 --by {rule} 2,1,0 1,1,1 -f latex") for rule in RULES)
        (self.folder / "note.tex").write_text(
            r"\documentclass{article}\usepackage{amsmath,booktabs,longtable}\begin{document}"
            + body + r"\end{document}")
        run = subprocess.run(["pdflatex", "-halt-on-error", "note.tex"], cwd=self.folder,
                             stdin=subprocess.DEVNULL, capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, run.stdout)
        self.assertNotIn("Overfull", run.stdout)


if __name__ == "__main__":
    unittest.main()
