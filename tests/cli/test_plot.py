"""`plot`: the files that it writes, what they say, and where things are drawn."""
import math
import os
import re
import struct
import subprocess
import unittest
import xml.etree.ElementTree as ElementTree
from fractions import Fraction

from harness import ALICE, AliceTest, needs

# Under ASan, naming the frames of Fontconfig's caches takes far longer than drawing. To read a
# report, set the variable yourself.
os.environ.setdefault("ASAN_OPTIONS", "symbolize=0")

SVG = "{http://www.w3.org/2000/svg}"
FIRST_CURVE, SECOND_CURVE = (0, 114, 178), (213, 94, 0)
UNDECIDED, HATCHING = (32, 32, 32), (119, 119, 119)
KINDS = (
    "expect -p p -n 5 --all --log",
    "pmf -p 0.6,0.3,0.1 2,1,1 --upto 30",
    "payoff -p p --throws separate 2,0 1,1 0,2",
    "payoff -p p -q p:1:1 --throws separate 1,1 1,0,1",
    "matrix -p 0.4 --throws common -n 5",
    "critical -p 1:x:x^2 --by expectation 2,1,0 1,1,1",
    "cutoffs -n 1..4 --by common",
    "saddle -p p -q q 1,0 0,1",
    "map -n 4 --by common --full",
)
TWO_MINIMA = "expect -p p,(1-p)/2,(1-p)/2 5,1,1 3,2,2"


def colour(element, attribute):
    text = element.get(attribute) or "".join(
        re.findall(rf"(?:^|;){attribute}:([^;]*)", element.get("style", "")))
    return tuple(round(2.55 * float(share)) for share in re.findall(r"([\d.]+)%", text))


def loops(element):
    found = [[(float(x), float(y)) for x, y in re.findall(r"(-?[\d.]+) (-?[\d.]+)", part)]
             for part in element.get("d").split("M")]
    return [loop for loop in found if len(loop) > 1]


def area(element):
    return abs(sum(x * v - y * u for loop in loops(element)
                   for (x, y), (u, v) in zip(loop, loop[1:] + loop[:1]))) / 2


class PlotTest(AliceTest):
    def setUp(self):
        super().setUp()
        self.skip_without_cairo(self.run_alice("plot pmf").stderr)

    def draw(self, line, name, *more):
        self.assertEqual(self.text(f"plot {line} -o {name}", *more), "")
        return (self.folder / name).read_bytes()

    def paths(self, line, attribute):
        """The paths that are filled or stroked, in order, each with its colour."""
        page = ElementTree.fromstring(self.draw(line, "figure.svg"))
        return [(colour(path, attribute), path) for path in page.iter(SVG + "path")
                if colour(path, attribute)]

    def words(self, line, *more):
        self.draw(line, "figure.pdf", *more)
        text = subprocess.run(["pdftotext", "-raw", "figure.pdf", "-"], cwd=self.folder,
                              capture_output=True, encoding="utf-8", check=True).stdout
        return "".join(text.replace("\u2212", "-").split())


class Files(PlotTest):
    def test_every_kind_is_the_same_every_time(self):
        for line, (ending, start) in zip(KINDS, 3 * [("pdf", b"%PDF-1.5"), ("svg", b"<?xml"),
                                                     ("png", b"\x89PNG")]):
            first = self.draw(line, f"first.{ending}", "--threads=1")
            self.assertTrue(first.startswith(start), line)
            self.assertEqual(first, self.draw(line, f"second.{ending}", "--threads=3"), line)
            self.assertNotIn(b"CreationDate", first)

    def test_sizes(self):
        for more, size in (("--size 4x3in", (1200, 900)), ("--size 254x127mm --dpi 50", (500, 250)),
                           ("--size 2inx144pt --dpi 72", (144, 144))):
            png = self.draw(f"{KINDS[1]} {more}", "figure.PNG")
            self.assertEqual(struct.unpack(">II", png[16:24]), size)
        self.assertEqual(ElementTree.fromstring(self.draw(KINDS[1], "a.svg")).get("width"), "360pt")

    def test_a_refusal_leaves_the_old_file(self):
        old = self.draw(KINDS[1], "figure.svg")
        self.assert_refused(2, "UTF-8", f"plot {KINDS[1]} -o figure.svg --title", "\udcff")
        self.assertEqual([path.read_bytes() for path in self.folder.iterdir()], [old])

    def test_refusals(self):
        self.assert_refused(2, ".svg, .pdf or .png", "plot map -n 3 --by common")
        self.assert_refused(2, ".svg, .pdf or .png", "plot map -n 3 --by common -o map.gif")
        self.assert_refused(2, "no/a.pdf", "plot map -n 3 --by common -o no/a.pdf")
        for status, cause, line in (
                (2, "symbol", "expect -p 0.4 2,1"),
                (2, "symbol", "expect -p p1,p2,p3 2,1,0"),
                (2, "numbers", "pmf -p p 2,1 --upto 5"),
                (2, "numbers", "matrix -p p -n 2 --throws common"),
                (2, "opponent", "payoff -p p --throws common 2,1"),
                (2, "alice: -p: '2,3'", "payoff -p 2,3 -q q --throws separate 2,0 1,1"),
                (2, "not offered for 'solve'", "solve -p 0.4 -n 3 --throws common"),
                (2, "her own", "saddle -p p -q p 2,0 1,1"),
                (2, "--log", "payoff -p p -q q --throws separate 2,0 1,1 --log"),
                (2, "positive", "payoff -p p --throws separate 2,0 1,0 --log"),
                (2, "'1..0'", "expect -p p 2,1 --range 1..0"),
                (2, "nothing to draw", "expect -p p 2,1 --range 2..3"),
                (2, "positive", "expect -p p 2,1 --log --y-range 0..1"),
                (2, "'5'", "expect -p p 2,1 --size 5"),
                (2, "--size", "expect -p p -n 20 --all --size 2x1in"),
                (2, "'9..1'", "cutoffs -n 9..1 --by common"),
                (2, "positive range", "cutoffs -n 3 --by common --log --range 0..1"),
                (2, "--labels", "map -n 3 --by common --x-label north"),
                (2, "longer than 200", f"expect -p p 2,1 --y-label {201 * 'y'}"),
                (3, "100", "cutoffs -n 1..101 --by common"),
                (3, "28", "expect -p p -n 100"),
                (3, "pixels", "expect -p p 2,1 --size 50in")):
            self.assert_refused(status, cause, f"plot {line} -o figure.png")
        self.assertEqual(list(self.folder.iterdir()), [])

    @needs("ldd")
    def test_other_commands_do_not_load_cairo(self):
        linked = subprocess.run(["ldd", ALICE], capture_output=True).stdout
        self.assertNotRegex(linked, b"cairo|pango|libglib")

    def test_a_missing_character_or_font_is_reported(self):
        for option, text, note in (("--title", "θ ≤ ⟨2,0⟩", "^$"), ("--font", "DejaVu Sans", "^$"),
                                   ("--font", "serif", "^$"),
                                   ("--title", "a\U0003fff0", "no installed font has"),
                                   ("--x-label", "\U0003fff0", "no installed font has"),
                                   ("--font", "No Such", "'No Such' is not installed")):
            run = self.run_alice(f"plot {KINDS[1]} -o figure.svg", option, text)
            self.assertEqual(run.returncode, 0)
            self.assertRegex(run.stderr, note)


@needs("pdftotext")
class Words(PlotTest):
    def test_zeros_and_extrema_are_named(self):
        line = "payoff -p p --throws separate 2,0 1,1"
        for name in ("0.6434", "(0.2251,-0.5429)"):
            self.assertIn(name, self.words(line))
        words = self.words(line + " --range 1/2..1 -d 9")
        self.assertIn("0.643387040", words)
        self.assertNotIn("0.2251", words)

    def test_the_saddle_is_named(self):
        self.assertRegex(self.words("payoff -p p -q q --throws separate 2,0 1,1"),
                         r"saddle\(1(\.0*)?,0\.50*\),value0\.5")

    def test_cutoffs_are_named(self):
        words = self.words("cutoffs -n 5 --by common")
        for name in ("0.6862", "0.8706", "4,1"):
            self.assertIn(name, words)

    def test_a_matrix_shows_its_entries_rounded(self):
        line = "matrix -p 0.5 --throws common 4,0 3,1 0,4"  # one entry is the tie -7/8
        values = self.json(line)["values"]
        entries = [round(Fraction(value["exact"]), 2) for row in values for value in row]
        self.assertIn("".join(f"{float(entry):.2f}" for entry in entries), self.words(line))

    def test_every_region_of_the_papers_maps_is_named(self):
        for rule in ("expectation", "common", "separate"):
            line = f"map -n 7 --by {rule}"
            words = self.words(line)
            for region in self.json(line)["regions"]:
                self.assertIn(",".join(map(str, region.get("allocation", []))), words)
            self.assertEqual("mixed" in words, rule == "common")
            self.assertIn("undecided", words)

    def test_the_users_text_stays_text(self):
        text = "$p1^2$$<b>&amp;%s-éθ≤⟨2,0⟩theta$"
        for option in ("--title", "--x-label", "--y-label"):
            self.assertIn(text, self.words(KINDS[1], option, text))

    def test_axes_take_the_users_names(self):
        for line in (KINDS[2], KINDS[4], KINDS[6], KINDS[7]):
            words = self.words(line, "--x-label=across", "--y-label=upwards")
            self.assertRegex(words, "across.*upwards|upwards.*across")
            self.assertNotRegex(words, "counters|player")

    def test_boxes_are_named(self):
        for line in (KINDS[0], KINDS[2], KINDS[4], KINDS[6], KINDS[7]):
            self.assertIn("boxes:$north$,<south>", self.words(line, "--labels=$north$,<south>"))
        self.assertNotIn("boxes", self.words(KINDS[1]))
        self.assertIn("boxes:2,3,4,5,6,7,8,9,10,11,12", self.words("pmf -p 2d6 7=2 --upto 9"))
        self.assertRegex(self.words("pmf -p d100 7=2 --upto 9"), r"boxes:1,2,3,[\d,]*,…,100$")
        self.assertIn(f"boxes:a{19 * 'é'}…,b,c", self.words(KINDS[1], f"--labels=a{99 * 'é'},b,c"))
        self.assertIn("firstplayer'sboxes:1,2thesecondplayer'sboxes:2,3",
                      self.words("matrix -p d2 -q d2+1 --throws separate -n 1"))

    def test_the_game_is_shown_on_request(self):
        self.assertIn("probabilities:3/5,3/10,1/10", self.words(KINDS[1], "--show-game"))
        self.assertIn("probabilities:about0.2500,about0.7500",
                      self.words("pmf -p 10^30+1:3*10^30 1,1 --upto 3 --show-game"))

    def test_a_long_allocation_is_given_in_runs(self):
        self.assertIn("0×6,2,0×42,1,0×50", self.words("pmf -p d100 7=2,50=1 --upto 9"))

    def test_a_map_names_its_axes_after_the_boxes(self):
        for more in ("", "--full"):
            words = self.words(f"map -n 3 --by expectation --labels north,south,east {more}")
            for name in ("p1:north", "p2:south", "p3:east", "boxes:north,south,east"):
                self.assertIn(name, words)
        self.assert_refused(2, "--labels", "plot map -n 3 --by common --labels a,b -o map.pdf")

    def test_throws_may_miss(self):
        # The mean is 1/p + 1/q - 1/(p + q), which for a given sum is least at p = q.
        self.assertIn("p=0.2500", self.words("expect -p p,1/2-p --misses 1,1"))
        words = self.words("cutoffs -p p,1/2-p --misses -n 1 --by expectation")
        self.assertRegex(words, "0.2500.*mayhitnobox")
        self.assertIn("0.00-0.330.330.00",
                      self.words("matrix -p 0.1,0.2 --misses --throws common -n 1"))

    def test_symbols_are_greek(self):
        for symbol, shown in (("theta", "θ"), ("lambda_12", "λ12"), ("Psi", "Ψ"), ("α", "α"),
                              ("eta2", "η2"), ("thetas", "thetas")):
            self.assertIn(f"{shown}=0.5000", self.words(f"expect -p {symbol} 1,1"))

    def test_no_cutoff_is_left_out_without_a_sign(self):
        for family in ("1:x", "1:-x", "1:x-9"):
            line = f"cutoffs -p {family} -n 12 --by separate"
            words = self.words(line)
            for cutoff in self.text(line, "-d4", "--decimal-only", "-fexpr").split():
                self.assertIn(cutoff, words)
            self.assertNotIn("shown", words)
        self.assertIn("0,12", self.words("cutoffs -p 1:x -n 12 --by separate"))
        line = "cutoffs -p 1:x --by separate --range 0.2..4"
        for more in ("", "--log"):
            self.assertIn("1cutoffliesbelowtherangeshown2cutoffslieabove",
                          self.words(f"{line} -n 12 {more}"))
        self.assertIn("3cutoffslieabove", self.words(f"{line} -n 11..12"))
        self.assertIn("12cutoffsaretoomanytolist",
                      self.words("cutoffs -n 12 --by separate --size 4x2in"))

    def test_marks_out_of_sight_are_counted(self):
        line = "payoff -p p --throws separate 2,0 1,1"
        self.assertNotIn("outside", self.words(line))
        for more in ("--range 1/2..1", "--y-range -0.1..1"):
            self.assertIn("1zeroorextremumliesoutside", self.words(f"{line} {more}"))
        self.assertIn("2zerosorextremalieoutside", self.words(f"{line} --log"))
        self.assertIn("outsidetherangesshown:saddle(1",
                      self.words("saddle -p p -q q 2,0 1,1 --q-range 0..0.4"))

    def test_a_mark_without_room_is_named_below(self):
        self.assertRegex(self.words(f"{TWO_MINIMA} --size 2in -d 12"), "5,1,1:extremumatp=0.58456")


class Shapes(PlotTest):
    def test_a_curve_follows_its_closed_form(self):
        for more, height in (("--y-range 0..20", lambda y: y / 20),
                             ("--y-range 0.1..100 --log", lambda y: (math.log10(y) + 1) / 3)):
            strokes = self.paths(f"expect -p p 2,0 --range 0.1..0.9 {more}", "stroke")
            curve = next(loops(path)[0] for ink, path in strokes if ink == FIRST_CURVE)
            frame = next(loops(path)[0] for _, path in strokes if "Z" in path.get("d")
                         and area(path) > 1000)
            (left, top), (right, bottom) = min(frame), max(frame)
            self.assertGreater(len(curve), 100)
            for x, y in curve:
                p = 0.1 + 0.8 * (x - left) / (right - left)
                self.assertAlmostEqual((bottom - y) / (bottom - top), height(2 / p - 2), delta=1e-3)

    def test_a_line_leads_from_each_name_to_its_own_mark(self):
        strokes = self.paths(TWO_MINIMA, "stroke")
        for wanted, place in ((FIRST_CURVE, 0.5846), (SECOND_CURVE, 0.3945)):
            curve, leader, _ = [loops(path)[0] for ink, path in strokes if ink == wanted]
            frame = next(loops(path)[0] for _, path in strokes if "Z" in path.get("d")
                         and area(path) > 1000)
            (left, _), (right, _) = min(frame), max(frame)
            self.assertAlmostEqual((leader[0][0] - left) / (right - left), place, delta=1e-3)
            self.assertAlmostEqual(leader[0][1], max(y for _, y in curve), delta=0.1)

    def test_bars_are_in_proportion(self):
        bars = next(path for paint, path in self.paths("pmf -p 0.4 1,0 --upto 5", "fill")
                    if paint == FIRST_CURVE)
        floor, *tops = sorted({y for _, y in loops(bars)[0]}, reverse=True)
        self.assertEqual(len(tops), 6)
        for lower, higher in zip(tops, tops[1:]):
            self.assertAlmostEqual((floor - lower) / (floor - higher), 0.6, delta=1e-3)

    def test_contours_divide_a_fair_game_in_half(self):
        areas = [area(path) for _, path in self.paths("saddle -p p -q q 1,0 1,0", "fill")]
        bands = areas[next(i for i, size in enumerate(areas) if size < 80000):][:20]
        self.assertEqual(bands, sorted(bands, reverse=True))
        self.assertAlmostEqual(bands[10] / bands[0], 0.5, delta=0.01)

    def test_the_payoff_is_0_on_the_heavy_contour(self):
        strokes = self.paths("saddle -p p -q a,b 2,0 1,1 --q-range 0..1/2", "stroke")
        fair, frame = [path for ink, path in strokes if ink == (0, 0, 0) and "Z" in path.get("d")
                       and area(path) > 1000][:2]
        (left, top), (right, bottom) = min(loops(frame)[0]), max(loops(frame)[0])
        points = [((x - left) / (right - left), (bottom - y) / (bottom - top) / 2)
                  for x, y in loops(fair)[0]
                  if left + 20 < x < right - 1 and top + 1 < y < bottom - 1]
        self.assertGreater(len(points), 50)
        for p, q in points[::25]:
            payoff = self.json(f"payoff -p {p:.5f} -q {q:.5f} --throws separate 2,0 1,1")["value"]
            self.assertAlmostEqual(float(payoff["decimal"]), 0, delta=2e-3)

    def test_a_region_is_one_seamless_shape_of_its_certified_area(self):
        line = "map -n 3 --by expectation"
        answer = self.json(line)
        fills = [(paint, path) for paint, path in self.paths(line, "fill")
                 if paint != (255, 255, 255)][:4]
        self.assertEqual(fills[-1][0], UNDECIDED)
        shares = [region["lower"] for region in answer["regions"]] + [answer["undecided"]]
        whole = sum(area(path) for _, path in fills)
        for (paint, path), share in zip(fills, shares):
            self.assertAlmostEqual(area(path) / whole, float(share["decimal"]), delta=1e-4)
            self.assertEqual(len(loops(path)), 2 if paint == UNDECIDED else 1)

    def test_mixed_play_is_hatched(self):
        for rule in ("expectation", "common"):
            inks = [ink for ink, _ in self.paths(f"map -n 7 --by {rule}", "stroke")]
            self.assertEqual(HATCHING in inks, rule == "common")


if __name__ == "__main__":
    unittest.main()
