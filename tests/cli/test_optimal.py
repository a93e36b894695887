"""best and solve, as users meet them."""
import random
import subprocess
import unittest
from fractions import Fraction

from harness import AliceTest, needs

DICE = [0, 0, 1, 1, 2, 3, 2, 1, 1, 0, 0]


def exact(value):
    return Fraction(value["exact"])


def lrs_vertices(rows):
    """The vertices of {x: b + a.x >= 0 for each row (b, a)}, the first row being an equation."""
    body = "\n".join(" ".join(map(str, row)) for row in rows)
    text = (f"game\nH-representation\nlinearity 1 1\nbegin\n{len(rows)} {len(rows[0])} rational\n"
            f"{body}\nend\n")
    output = subprocess.run(["lrs"], input=text, capture_output=True, text=True, check=True).stdout
    lines = [line.split() for line in output.rsplit("begin", 1)[1].split("end")[0].splitlines()]
    return {tuple(map(Fraction, words[1:])) for words in lines if words and words[0] == "1"}


def lrs_optima(matrix):
    """The row player's value, and the vertices of her optimal set."""
    size = len(matrix)
    rows = [[-1] + [1] * size + [0]]
    rows += [[0] + [int(i == k) for k in range(size)] + [0] for i in range(size)]
    rows += [[0, *column, -1] for column in zip(*matrix)]
    vertices = lrs_vertices(rows)
    value = max(vertex[-1] for vertex in vertices)
    return value, {vertex[:-1] for vertex in vertices if vertex[-1] == value}


class Best(AliceTest):
    def test_two_dice(self):
        answer = self.json("best -p 2d6 -n 11")
        self.assertEqual((answer["optimal"], answer["count"]), ([DICE], "1"))
        self.assertEqual(exact(answer["throws"]) - exact(answer["excess"]), 11)
        self.assertIn("(352,716)", self.text("best -p 2d6 -n 11"))

    def test_rival_is_the_runner_up(self):
        answer = self.json("best -p 1:8:6 -n 12 --top 2")
        first, second = answer["rows"]
        self.assertEqual(answer["rival"]["allocation"], second["allocation"])
        gap = exact(second["excess"]) - exact(first["excess"])
        self.assertEqual(float(answer["rival"]["margin"]["decimal"]), float(f"{float(gap):.3g}"))

    def test_equal_boxes_are_counted_not_listed(self):
        answer = self.json("best -p uniform:40 -n 60 --decimal-only")
        self.assertEqual(answer["optimal"], [[2] * 20 + [1] * 20])
        self.assertEqual(answer["count"], "137846528820")

    def test_weights_that_differ_in_the_40th_digit(self):
        weights = ":".join(str(10**40 + nudge) for nudge in (1, 3, 0, 2))
        answer = self.json(f"best -p {weights} -n 6")
        self.assertEqual((answer["optimal"], answer["count"]), ([[1, 2, 1, 2]], "1"))

    def test_a_thousand_counters(self):
        answer = self.json("best -p 2d6 -n 1000 --decimal-only")
        self.assertEqual(answer["optimal"], [[22, 51, 82, 113, 144, 176, 144, 113, 82, 51, 22]])

    def test_refusals(self):
        self.assert_refused(2, "cutoffs", "best -p p -n 3")
        self.assert_refused(2, "--top", "best -p 2d6 -n 3 --top 0")
        self.assert_refused(3, "allowed", "best -p 2d6 -n 1000000000")
        self.assert_refused(3, "not proved optimal", "best -p 3d6 -n 20000 --time-limit 0.05")
        self.assert_refused(2, "missing/proof", "best -p 2d6 -n 3 --certificate missing/proof")
        self.assert_refused(2, "file of its own", "best -p 2d6 -n 3 --certificate ./out -o out")


class Solve(AliceTest):
    def test_two_dice(self):
        for throws in ("common", "separate"):
            answer = self.json(f"solve -p 2d6 -n 11 --throws {throws}")
            self.assertEqual([row["allocation"] for row in answer["strategy"]], [DICE])
            self.assertEqual((answer["pure"], answer["unique"]), (True, True))

    def test_equal_boxes(self):
        for throws in ("common", "separate"):
            answer = self.json(f"solve -p uniform:30 -n 15 --throws {throws}")
            self.assertEqual(answer["strategy"][0]["allocation"], [1] * 15 + [0] * 15)
            self.assertEqual((answer["pure"], answer["unique"]), (True, False))

    def test_equal_boxes_too_many_for_the_tables(self):
        answer = self.json("solve -p uniform:5000 -n 10000 --throws separate")
        self.assertEqual(answer["strategy"][0]["allocation"], [2] * 5000)
        self.assertIs(answer["unique"], True)

    def test_players_with_different_numbers_of_boxes(self):
        answer = self.json("solve -p 1:2 -q 1:2:3 -n 3 --throws separate")
        self.assertEqual((answer["replies"], answer["opponent_replies"]), ("10", "4"))
        for game, unique in (("-p uniform:1 -q 1:2 -n 1", False),
                             ("-p 1:2 -q uniform:1 -n 0", True)):
            answer = self.json(f"solve {game} --opponent-counters 2 --throws separate")
            self.assertEqual((exact(answer["value"]), answer["opponent_unique"]), (1, unique))

    def test_replies_that_differ_only_in_boxes_the_first_player_lacks(self):
        big = 10**40
        answer = self.json(f"solve -p 1:1 -q {big - 1}:{2 * big}:{big}:{big + 1} -n 3 "
                           "--throws separate")
        self.assertEqual(answer["rival"]["margin"]["decimal"], "3.20e-41")

    def test_a_race_that_is_all_but_lost(self):
        answer = self.json("solve -p 6:3:1 -n 1 --opponent-counters 100 --throws separate "
                           "--certificate proof.json")
        self.assertLess(0, 1 - exact(answer["value"]))
        self.assertLess(1 - exact(answer["value"]), Fraction(1, 10**39))
        self.assertIs(self.json("verify proof.json")["valid"], True)

    def test_same_bytes_on_any_number_of_threads(self):
        line = "solve -p 2d6 -n 30 --throws common -f json --threads"
        self.assertEqual(self.text(line, 1), self.text(line, 5))

    def test_a_time_limit_leaves_no_certificate(self):
        self.assert_refused(3, "not proved optimal", "solve -p 3d6 -n 100 --throws common "
                            "--time-limit 0.5 --certificate proof.json")
        self.assertEqual(list(self.folder.iterdir()), [])

    def check_against_lrs(self, game, counters):
        lists = [self.json(f"matrix {game} -n {n}")["strategies"] for n in counters]
        words = [",".join(map(str, a)) for a in lists[0] + lists[1]]
        values = self.json(f"matrix {game}", *words)["values"]
        matrix = [[exact(v) for v in row[len(lists[0]):]] for row in values[:len(lists[0])]]
        answer = self.json(f"solve {game} -n {counters[0]} --opponent-counters {counters[1]}")
        sides = (("strategy", "", 1, matrix),
                 ("opponent", "opponent_", -1, [[-v for v in row] for row in zip(*matrix)]))
        for allocations, (key, prefix, sign, payoffs) in zip(lists, sides):
            value, optima = lrs_optima(payoffs)
            used = {tuple(row["allocation"]): exact(row["probability"]) for row in answer[key]}
            self.assertEqual(sign * exact(answer["value"]), value)
            self.assertIn(tuple(used.get(tuple(a), 0) for a in allocations), optima)
            self.assertEqual(answer[prefix + "unique"], len(optima) == 1)
            self.assertEqual(answer[prefix + "pure"], any(1 in vertex for vertex in optima))

    @needs("lrs")
    def test_ties_that_no_symmetry_explains(self):
        self.check_against_lrs("-p 2:1 -q 1:0 --throws separate", (2, 2))
        self.assertIs(self.json("solve -p 2:1 -q 1:0 -n 2 --throws separate")["unique"], False)

    @needs("lrs")
    def test_degenerate_games_with_unequal_counters(self):
        for weights in ("1:1", "1:1:1", "2:1:1"):
            for counters in ((1, 2), (1, 3), (2, 3)):
                with self.subTest(weights=weights, counters=counters):
                    self.check_against_lrs(f"-p {weights} --throws common", counters)

    @needs("lrs")
    def test_value_purity_and_uniqueness_agree_with_lrs(self):
        chooser = random.Random(3)
        for trial in range(40):
            boxes = chooser.choice((2, 3))
            p, q = (":".join(str(chooser.randint(1, 4)) for _ in range(boxes)) for _ in range(2))
            game = f"-p {p} --throws common" if trial % 4 else f"-p {p} -q {q} --throws separate"
            n = chooser.randint(1, 12 - 3 * boxes)
            counters = (n, chooser.choice((n, n + 1)))
            with self.subTest(game=game, counters=counters):
                self.check_against_lrs(game, counters)


if __name__ == "__main__":
    unittest.main()
