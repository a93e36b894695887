"""Each format, read back by the program that it is meant for."""
import csv
import random
import re
import shlex
import subprocess
import unittest
from fractions import Fraction

from harness import AliceTest, needs

TWO_DICE = "payoff -p 2d6 --throws separate 0,0,1,1,2,3,2,1,1,0,0 0,0,1,1,2,2,2,2,1,0,0"


class Text(AliceTest):
    def test_a_table_is_aligned(self):
        self.assertEqual(self.text("matrix -p 1/3 --throws common -n 1 -d 3").splitlines()[2:],
                         ["allocation  <1,0>   <0,1>",
                          "<1,0>       0      -0.333",
                          "<0,1>       0.333   0"])

    def test_a_huge_fraction_is_abridged(self):
        text = self.text(TWO_DICE)
        self.assertLessEqual(max(map(len, text.splitlines())), 100)
        self.assertIn("--format json gives them whole", text)
        numerator = self.json(TWO_DICE)["value"]["exact"].split("/")[0]
        self.assertIn(f"{numerator[:6]}...[{len(numerator)} digits]/", text)

    def test_a_short_answer_has_no_note(self):
        self.assertNotIn("abridged", self.text("expect -p 0.4 2,1"))


class Csv(AliceTest):
    def rows(self, line):
        return list(csv.DictReader(self.text(line, "-f", "csv").splitlines()))

    def test_decimals_and_exact_values(self):
        row, = self.rows("payoff -p 1/3 --throws common 1,0 0,1 -d 3")
        self.assertEqual((row["value"], row["value_exact"]), ("-0.333", "-1/3"))
        row, = self.rows("payoff -p 1/3 --throws common 1,0 0,1 --decimal-only")
        self.assertEqual(list(row), ["value", "win", "draw", "loss"])

    def test_no_closed_form_is_a_spreadsheet_formula(self):
        line = "payoff -p p --throws separate 0,2 0,1"
        row, = self.rows(line)
        self.assertEqual(row["value"], f"({self.json(line)['value']['exact']})")

    def test_critical_has_one_table(self):
        rows = self.rows("critical -p p --by separate 2,0 1,1 -d 4")
        self.assertEqual([(row["kind"], row["at"], row["value"]) for row in rows],
                         [("zero", "0.6434", "0"), ("minimum", "0.2251", "-0.5429")])


@needs("gp")
class Expr(AliceTest):
    def assert_true_in_gp(self, claim):
        run = subprocess.run(["gp", "-q", "-f"], input=f"print({claim})", capture_output=True,
                             text=True, check=True, timeout=60)
        self.assertEqual((run.stdout, run.stderr), ("1\n", ""), claim)

    def expr(self, line):
        return self.text(line, "-f", "expr").strip()

    def test_the_papers_closed_form(self):
        ours = self.expr("payoff -p p --throws separate 2,0 1,1")
        self.assert_true_in_gp(f"{ours} == (p^5-4*p^3+3*p^2-2*p+1)/(p^5-4*p^4+7*p^3-8*p^2+5*p-2)")

    def test_closed_forms_give_the_numbers(self):
        for line in ("expect 2,1,1", "payoff --throws common 2,1,0 1,1,1",
                     "payoff --throws separate 2,1,0 1,1,1"):
            form, number = (self.expr(f"{line} -p {p}") for p in ("p1,p2,p3", "7:2:1"))
            self.assert_true_in_gp(f"my(p1=7/10, p2=1/5, p3=1/10); {form} == {number}")

    def test_expanded_and_factored_agree(self):
        answer = self.json("payoff -p p -q q --throws separate 2,1 1,2")
        for value in (answer[key] for key in ("value", "win", "draw", "loss")):
            self.assert_true_in_gp(f"{value['exact']} == {value['factored']}")

    def test_a_matrix_is_a_list_of_rows(self):
        ours = self.expr("matrix -p p --throws common -n 1")
        self.assert_true_in_gp(f"{ours} == [[0, 2*p-1], [1-2*p, 0]]")


class Solvers(AliceTest):
    GAME = "matrix -p 0.4 -q 0.7 --throws separate -n 2"
    LONG = "matrix -p 0.7,0.2,0.1 --throws separate -n 3"

    def test_nfg_lists_payoffs_with_the_first_player_fastest(self):
        values = self.json(self.GAME)["values"]
        head, payoffs = self.text(self.GAME, "-f", "nfg").split('""')
        self.assertEqual(shlex.split(head)[:3], ["NFG", "1", "R"])
        self.assertEqual(head.count('{ "<2,0>" "<1,1>" "<0,2>" }'), 2)
        self.assertEqual(list(map(Fraction, payoffs.split())),
                         [sign * Fraction(values[row][column]["exact"])
                          for column in range(3) for row in range(3) for sign in (1, -1)])

    def test_decimals_are_written_as_fractions(self):
        self.assertEqual(self.text("matrix -p 1/3 --throws common -n 1 -f lrs -d 2 --decimal-only"),
                         "2 2\n\n0 -33/100\n33/100 0\n\n0 33/100\n-33/100 0\n")

    def test_nfg_is_exact_or_says_that_it_is_rounded(self):
        exact = self.run_alice(self.LONG, "-f", "nfg")
        self.assertIn(self.json(self.LONG)["values"][0][4]["exact"], exact.stdout.split())
        self.assertEqual(exact.stderr, "")
        rounded = self.run_alice(self.LONG, "-f", "nfg", "--decimal-only", "-d", 30)
        self.assertIn('"Rounded to 30 significant digits"', rounded.stdout)
        self.assertIn("rounded to 30 significant digits; the rounded game has", rounded.stderr)

    def equilibria(self, line):
        """What lrsnash finds for the first player, each with its value; and the note."""
        written = self.run_alice(line, "-f", "lrs", "-o", "game")
        self.assertEqual(written.returncode, 0, written.stderr)
        for part in re.findall(r"\d+", (self.folder / "game").read_text()):
            self.assertLess(int(part), 2**63)
        run = subprocess.run(["lrsnash", "game"], cwd=self.folder, capture_output=True, text=True,
                             check=True, timeout=60)
        return [list(map(Fraction, row.split()[1:])) for row in run.stdout.splitlines()
                if row.startswith("1 ")], written.stderr

    @needs("lrsnash")
    def test_lrsnash_finds_the_papers_mixed_strategy(self):
        [[*strategy, value]], note = self.equilibria(
            "matrix -p 3/4,1/8,1/8 --throws common 7,0,0 6,1,0 5,1,1")
        self.assertEqual(sorted(round(float(x), 5) for x in strategy), [0.15763, 0.18913, 0.65323])
        self.assertEqual((value, note), (0, ""))

    @needs("lrsnash")
    def test_long_fractions_are_rounded_if_the_equilibrium_stays(self):
        for more in ("", "--decimal-only -d 40"):
            found, note = self.equilibria(f"{self.LONG} {more}")
            self.assertEqual(found, [[1] + 10 * [0]])
            self.assertIn("18 decimal places; the rounded game has the same", note)
        written = self.text(self.LONG, "-f", "lrs").split()[2:]
        rows = self.json(self.LONG)["values"]
        exact = [Fraction(value["exact"]) for row in rows for value in row]
        self.assertEqual(list(map(Fraction, written)),
                         [sign * round(x, 18) for sign in (1, -1) for x in exact])

    @needs("lrsnash")
    def test_a_rounding_that_could_mislead_must_be_asked_for(self):
        mixed = "matrix -p 0.7501,0.125,0.1249 --throws common 7,0,0 6,1,0 5,1,1"
        # The first box is likelier by so little that the rounded game is a tie.
        close = "matrix -p 10^20+1:10^20 --throws common -n 1"
        for line in (mixed, close):
            self.assert_refused(3, "could change the equilibria", line, "-f", "lrs")
            self.assertIn("may not be the true ones", self.equilibria(f"{line} --decimal-only")[1])
        self.assert_refused(3, "at most 200", "matrix -p 0.4 --throws common -n 200 -f lrs")

    @needs("lrsnash")
    def test_lrsnash_agrees_with_solve(self):
        chance = random.Random(1)
        for _ in range(8):
            p, q = (":".join(map(str, chance.sample(range(1, 99), 3))) for _ in range(2))
            game = f"-p {p} -q {q} --throws separate -n 2"
            [[*_, loss]], note = self.equilibria(f"matrix {game}")
            value = Fraction(self.json(f"solve {game}")["value"]["exact"])
            self.assertEqual(-loss, round(value, 18) if note else value)


class Latex(AliceTest):
    HARD = [
        TWO_DICE,
        "payoff -p p --throws separate 2,0 1,1",
        "payoff -p p --throws separate 14,6 10,10",
        "payoff -p p1,p2,p3 --throws separate 2,1,0 1,1,1",
        "payoff -p 0.4 --throws common 3,1 2,2 -d 300",
        "expect -p alpha,my_rate,Omega_12,w -n 2 --variance",
        "expect -p 2d6 -n 6 --variance",
        "expect -p 1,0 -n 2",
        "expect -p uniform:60 " + ",".join(["1"] * 60),
        "pmf -p 0.999 9,0 --upto 70",
        "pmf -p 1/3 1,1 --upto 2 -d 80",
        "matrix -p 6:3:1 --throws common -n 3",
        "matrix -p p --throws separate -n 2",
        "matrix -p p --throws common -n 2",
        "matrix -p V,D,F1,N --throws common 2,1,1,1 1,1,1,1 1,1,1,2",
        "expect -p a,b,c,d,e,f,g,h,i,j,k,l 1x12 --variance",
        "expect -p p1,p2,p3,p4,p5 3,2,2,1,1",
        "pmf -p p 8,7 --upto 12",
        "payoff -p N_1 -q D_1 --throws separate 3,2 2,2 --form factored",
        "payoff -p p --throws separate 6,4 5,5 --form stable",
        "critical -p p --by separate 6,2 4,4 -d 50",
        "critical -p 1:x:x^2 --by expectation 2,1,0 1,1,1",
        "critical -p p --by common 1,1 1,1",
    ]

    def latex(self, line):
        return self.text(line, "-f", "latex")

    def test_notation(self):
        for wanted, line in [
            (r"\frac{1}{p_1}", "expect -p p1,p2,p3 1,0,0"),
            (r"\langle 1,0,0\rangle", "expect -p p1,p2,p3 1,0,0"),
            (r"\frac{1}{\theta }", "expect -p theta 1,0"),
            (r"= \frac{30}{7} \approx 4.29", "expect -p 0.7 10,0 -d 3"),
            (r"1.9\times10^{-24}", "pmf -p 1.9e-24 1,0 --upto 0 -d 2 --decimal-only"),
            (r"= \infty", "expect -p 1,0 1,1"),
            (r"& \phantom{-}0.111 ", "matrix -p 1/3 --throws common -n 2 -d 3"),
            (r"& \phantom{0}4.29 &", "expect -p 0.7 10,0 0,10 -d 3"),
            ("V &= 0", "payoff -p 0.4 --throws common 1,1 1,1 --decimal-only"),
            ("\\hline\n\\langle 3,2,1,1\\rangle & 0.73", "solve -p zipf:4 -n 7 --throws common"),
        ]:
            with self.subTest(line):
                self.assertIn(wanted, self.latex(line))

    def test_a_symbolic_matrix_is_an_array(self):
        self.assertIn(r"\langle 1,0\rangle & 0 & \displaystyle 2p-1 ",
                      self.latex("matrix -p p --throws common -n 1"))
        text = self.latex("matrix -p p --throws separate -n 2")
        self.assertIn(r"\langle 1,1\rangle & -V_{1,2} & 0 & V_{2,3} ", text)
        self.assertEqual(re.findall(r"V_{(.*)} &=", text), ["1,2", "1,3", "2,3"])

    def test_helper_names_differ_from_the_symbols(self):
        text = self.latex("payoff -p N_1 -q D_1 --throws separate 3,2 2,2 --form expanded")
        self.assertIn(r"\frac{\mathcal{N}_{1}}{\mathcal{D}_{1}}", text)
        self.assertNotRegex(text, r"(?m)^[ND]_")
        self.assertIn(r"\text{value} &=", self.latex("payoff -p V --throws common 1,0 0,1"))

    def test_no_line_breaks_within_brackets(self):
        for line in self.HARD:
            for row in self.latex(line).splitlines():
                if not row.startswith("%"):
                    self.assertEqual(row.count("("), row.count(")"), line)

    def test_an_exact_column_stays_by_its_decimal(self):
        for digits in range(4, 30, 3):
            text = self.latex(f"expect -p 0.7 10,0 3,2 --variance -d {digits}")
            self.assertNotIn(r"\text{allocation} & \text{exactly}", text)

    def test_symmetric_terms_are_summed(self):
        text = self.latex("expect -p p1,p2,p3,p4,p5,p6 1x6")
        self.assertIn(r"-\sum_{\text{15 terms}}\frac{1}{p_1+p_2}", text)
        self.assertEqual(text.count("permuting"), 1)

    def test_a_long_fraction_keeps_every_digit(self):
        text = re.sub(r"\\end\{align\*\}\n\\begin\{align\*\}\n", "", self.latex(TWO_DICE))
        text = re.sub(r"\\backslash[^&]*&\\quad\{\}", "", text)
        parts = [re.search(name + r"_\{1\} &= (\d+)", text)[1] for name in "ND"]
        self.assertEqual("/".join(parts), self.json(TWO_DICE)["value"]["exact"])

    def test_a_stop_while_the_digits_are_found(self):
        self.assert_refused(3, "time limit",
                            "eval betaincinv 45 55 0.3 -d 100000 -f latex --time-limit 0.02")

    @needs("pdflatex")
    def test_everything_fits_the_page(self):
        body = "".join(f"Text.\n{self.latex(line)}\n" for line in self.HARD)
        (self.folder / "all.tex").write_text(
            "\\documentclass[12pt]{article}\\usepackage{amsmath}\n"
            f"\\begin{{document}}\n{body}\\end{{document}}\n")
        run = subprocess.run(["pdflatex", "-halt-on-error", "-draftmode", "all.tex"],
                             cwd=self.folder, stdin=subprocess.DEVNULL, capture_output=True,
                             text=True, timeout=120)
        self.assertEqual(run.returncode, 0, run.stdout[-2000:])
        self.assertEqual(re.findall("Overfull.*", run.stdout), [])


class Field(AliceTest):
    def test_forms(self):
        for wanted, line in [
            ("30/7", "expect -p 0.7 10,0 --field excess"),
            ("4.29", "expect -p 0.7 10,0 --field excess.decimal -d 3"),
            ("4.29", "expect -p 0.7 10,0 --field rows.0.excess -d 3 -f latex"),
            (r"\frac{30}{7}", "expect -p 0.7 10,0 --field excess.exact -f latex"),
            (r"\langle 10,0\rangle", "expect -p 0.7 10,0 --field allocation -f latex"),
            (r"\frac{3}{p}", "expect -p p 3,0 --field throws -f latex"),
            (r"1.0\times10^{-30}", "pmf -p 1e-30 1,0 --upto 0 --field pmf.decimal -d 2 -f latex"),
            ("p^2+p-1", "critical -p p --by expectation 2,0 1,1 --field zeros.0.polynomial"),
            ("[0, -1/3]", "matrix -p 1/3 --throws common -n 1 --field values.0"),
        ]:
            with self.subTest(line):
                self.assertEqual(self.text(line), wanted + "\n")

    def test_every_member_of_a_value_has_a_path(self):
        for line, path in [("payoff -p p --throws separate 2,0 1,1", ["value"]),
                           ("critical -p p --by separate 2,0 1,1", ["zeros", 0]),
                           ("expect -p 0.7 10,0 --decimal-only", ["rows", 0, "excess"]),
                           ("map -n 2 --by common", ["regions", 0, "lower"]),
                           ("best -p 2d6 -n 11", ["rival", "margin"])]:
            value = self.json(line)
            for step in path:
                value = value[step]
            for key, wanted in value.items():
                with self.subTest(line=line, key=key):
                    self.assertEqual(self.text(line, "--field", ".".join(map(str, [*path, key]))),
                                     wanted + "\n")

    def test_a_tiny_bound_is_a_number_in_latex(self):
        self.assertRegex(self.text("eval betaincinv 1e-9 5 0.3 --field value.lower -f latex"),
                         r"^65295351927\d+\\times10\^\{-\d+\}\n$")

    def test_refusals(self):
        for cause, options in [
            ("may begin with", "--field mean"),
            ("no field 'excess.exact'", "--field excess.exact --decimal-only"),
            ("no field 'allocation.decimal'", "--field allocation.decimal"),
            ("no field 'excess.factored'", "--field excess.factored"),
            ("expr or latex", "--field excess -f json"),
        ]:
            self.assert_refused(2, cause, f"expect -p 0.7 10,0 {options}")


if __name__ == "__main__":
    unittest.main()
