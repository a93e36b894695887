"""check and batch: verdicts, templates, order, streaming and bad rows."""
import csv
import json
import math
import random
import subprocess
import unittest
from fractions import Fraction

from harness import ALICE, AliceTest, needs

MEANS = "expect -p {p} {a},{b}"


class Sweeping(AliceTest):
    def check(self, table, query=MEANS, options="", status=0):
        return self.json(f"check - --value mean {options} --query", query, stdin=table,
                         status=status)

    def verdicts(self, given, options="", query="expect -p 0.7 10,0"):
        """On numbers that are all meant as the answer to one query, by default 30/7."""
        run = self.run_alice(f"check - --value mean -f json {options} --query", query,
                             stdin="n,mean\n" + "".join(f"1,{text}\n" for text in given))
        rows = json.loads(run.stdout)["rows"]
        self.assertEqual(run.returncode, 0 if all(row["ok"] for row in rows) else 1, run.stdout)
        return rows

    def passes(self, *arguments, **named):
        return [row["ok"] for row in self.verdicts(*arguments, **named)]

    def batch(self, table, query=MEANS, options="", status=0):
        text = self.text(f"batch - {options} --query", query, stdin=table, status=status)
        return list(csv.reader(text.splitlines(keepends=True)))


class Verdicts(Sweeping):
    def test_against_exact_arithmetic(self):
        chance = random.Random(1)
        truth = Fraction(30, 7)
        given = [f"{float(truth) * (1 + chance.uniform(-1, 1) / 10 ** chance.randrange(17)):.16e}"
                 for _ in range(300)]
        for text, row in zip(given, self.verdicts(given, "--rtol 1e-9"), strict=True):
            error = abs(Fraction(text) - truth) / truth
            self.assertEqual(row["ok"], error <= Fraction(1, 10 ** 9))
            self.assertEqual(row["correct_digits"],
                             max(k for k in range(18) if k == 0 or error <= Fraction(1, 10 ** k)))

    def test_the_edge_of_a_tolerance_is_settled_exactly(self):
        query = "expect -p 2d6 0,1,3,4,6,8,6,4,3,1,0"
        truth = Fraction(self.text(query, "-f", "expr"))
        for edge, options in [(truth * Fraction(1001, 1000), "--rtol 1e-3"),
                              (truth + Fraction(1, 4), "--rtol 0 --atol 1/4"), (truth, "--rtol 0")]:
            self.assertEqual(self.passes([edge, edge + Fraction(1, 10 ** 400)], options, query),
                             [True, False])

    def test_negative_and_zero_values(self):
        self.assertEqual(self.passes(["-0.2", "0.2", "-0.2000000001", "0"],
                                     query="payoff -p 0.4 --throws common 1,0 0,1"),
                         [True, False, False, False])
        tie = "payoff -p 0.5 --throws separate 2,1 1,2"
        self.assertEqual(self.passes(["0", "-0.0", "1e-17"], query=tie), [True, True, False])
        self.assertEqual(self.passes(["1e-17"], "--atol 1e-15", tie), [True])

    def test_missing_and_infinite_numbers_are_wrong(self):
        words = ["NA", "NaN", "nan", "Inf", "-inf", "Infinity", "", "#NUM!", "#N/A", "1.#INF"]
        self.assertEqual(self.passes(words), [False] * len(words))
        self.assertEqual(self.passes(["Inf", "-Inf", "NA", "1e308"], query="expect -p 1,0 1,1"),
                         [True, False, False, False])

    def test_more_digits_than_a_double_has(self):
        row, = self.verdicts(["4." + "285714" * 10], "--rtol 1e-50")
        self.assertEqual((row["ok"], row["correct_digits"]), (True, 61))

    def test_whatever_eval_prints_can_be_judged(self):
        for query in ["eval hyp2f1 -1e6 1 1 1/3", "eval hyp2f1 -1000001 1 1 4",
                      "eval betainc 1e30 1 1/3", "eval betainc 1e400 1 1/3"]:
            with self.subTest(query):
                printed = self.json(query, "--decimal-only")["value"]["decimal"]
                digits, exponent = printed.split("e")
                given = [printed, f"{digits[:-6]}e{exponent}", f"{digits}e{int(exponent) + 1}",
                         f"{-float(digits)}e{exponent}", "0", f"1e{-int(exponent)}"]
                rows = self.verdicts(given, query=query)
                self.assertEqual([row["ok"] for row in rows], [True] + [False] * 5)
                self.assertGreaterEqual(rows[0]["correct_digits"], 14)
                self.assertIn(rows[1]["correct_digits"], range(8, 13))
                self.assertEqual(self.passes([printed, given[2]], "--as-printed", query),
                                 [True, False])

    def test_huge_exponents_against_exact_arithmetic(self):
        query = "eval betainc 2 1 3e-60000"
        given = ["9e-120000", "9.009e-120000", "8.991e-120000", "9.0090000000000001e-120000",
                 "8.9909999999999999e-120000", "0.00009e-119995", "0e-120000"]
        self.assertEqual(self.passes(given, "--rtol 1e-3", query),
                         [True, True, True, False, False, True, False])
        self.assertEqual(self.passes(given[:2], "--rtol 0", query), [True, False])
        self.assertEqual(self.passes(["0e-119998", "0e-120000"], "--as-printed", query),
                         [True, False])
        tiny = "1e-" + "9" * 30
        self.assertEqual(self.passes([tiny, "-" + tiny, "1e999999999"], "--atol 30/7"),
                         [True, False, False])

    def test_as_printed(self):
        self.assertEqual(
            self.passes(["4.2857", "4.29", "4", "428.6%", "4.3e0", "30/7", "4.28", "4.2900",
                         "13/3"], "--as-printed"), [True] * 6 + [False] * 3)
        self.assertEqual(self.passes(["1.0e1", "9.6e0", "10"], "--as-printed",
                                     "expect -p 5/53 1,0"), [False, True, True])
        self.assertEqual(self.passes(["0.12", "0.13", "0.14"], "--as-printed",
                                     "expect -p 8/9 1,0"), [True, True, False])

    def test_the_summary(self):
        def summary(*values, status):
            table = "p,mean\n" + "".join(f"0.7,{value}\n" for value in values)
            return self.text("check - --value mean --query", "expect -p {p} 10,0", stdin=table,
                             status=status)
        self.assertTrue(summary(30 / 7, status=0).endswith("OK: 0 of 1 row wrong at rtol 1e-12.\n"))
        self.assertIn("--as-printed", summary(4.2857, status=1))
        text = summary(4.2858, 4.1, 30 / 7, status=1)
        self.assertNotIn("--as-printed", text)
        self.assertIn("The worst row is line 3, with 1 correct digit.", text)

    def test_inputs_as_doubles(self):
        p = 0.999999999
        table = f"p,a,b,mean\n{p},1,0,{1 / Fraction(p) - 1}\n"
        self.assertEqual(self.check(table, status=1)["wrong"], 1)
        self.assertEqual(self.check(table, options="--as-doubles --rtol 0")["wrong"], 0)

    def test_doubles_are_the_nearest(self):
        cells = ["0.1", "1e-310", "2.4703282292062328e-324",
                 "0.50000000000000005551115123125782703"]
        rows = self.batch("\n".join(["x", *cells]), "pmf -p {x} 1,0 --upto 0",
                          "--as-doubles --exact")
        self.assertEqual([Fraction(row[1]) for row in rows[1:]],
                         [Fraction(float(cell)) for cell in cells])

    def test_doubles_however_they_are_spelt(self):
        fraction = Fraction(12345678901234567891, 98765432109876543211)
        wanted = {"1.1 × 10^−1": 0.11, "0.11+0i": 0.11, "0x1p-1074": 5e-324,
                  str(fraction): fraction}
        rows = self.batch("\n".join(["x", *wanted]), "pmf -p {x} 1,0 --upto 0",
                          "--as-doubles --exact")
        self.assertEqual([Fraction(row[1]) for row in rows[1:]], [*map(Fraction, wanted.values())])

    def test_counts_are_judged_but_not_what_is_rounded(self):
        query = "best -p 2d6 -n 11"
        self.assertEqual(self.passes([352716, 352717], "--field allocations", query), [True, False])
        self.assertEqual(self.passes([30 / 7, 4.28], "--field excess.decimal"), [True, False])
        for field in ("rival.margin.decimal", "excess.lower"):
            row, = self.check("mean\n0.693\n", query, f"--field {field}", status=2)["rows"]
            self.assertIn("not a number that can be judged", row["error"])

    def test_doubles_that_miss_1_by_rounding_are_normalised(self):
        rows = self.batch('p\n"0.7,0.2,0.1"\n"0.7,0.2,0.2"', "pmf -p {p} 1,0,0 --upto 0",
                          "--as-doubles --exact", status=2)
        self.assertEqual(Fraction(rows[1][1]), Fraction(0.7) / sum(map(Fraction, (0.7, 0.2, 0.1))))
        self.assertIn("error on line 3", rows[2][1])

    def test_rounded_thirds_are_weights_with_one_note(self):
        for third in ("0.3333333", "0.333333333333333"):
            for query in ("expect -p {p},{p},{p} 1,0,0", "expect -p {p}x3 1,0,0",
                          "expect -p {all} 1,0,0"):
                for flag in ("", "--as-doubles"):
                    table = "p;all\n" + f"{third};c({third}, {third}, {third})\n" * 3
                    run = self.run_alice(f"batch - --exact {flag} --query", query, stdin=table)
                    self.assertEqual([row[-2:] for row in run.stdout.splitlines()[1:]], [",2"] * 3)
                    note, = run.stderr.splitlines()
                    self.assertIn("line 2, like 2 more", note)
                    self.assertIn(f"sum to {third.replace('3', '9')},", note)
        row = self.batch("p\n0.33\n", "expect -p {p},{p},{p} 1,0,0", "--as-doubles", status=2)[1]
        self.assertIn("sum to 99/100", row[1])

    def test_advice_can_be_followed(self):
        row = self.batch("a\n1e15\n", "eval betainc {a} 1 1/3", "--exact")[1]
        self.assertEqual(row[1], "3.65346517593364e-477121254719663")
        query = "expect -p 0.123456789,0.2,0.676543211 {a},{a},{a}"
        for options, advice in [("--exact", "without --exact"), ("--field excess.exact", "")]:
            row = self.batch("a\n3000\n", query, options + " --effort 0.01", status=3)[1]
            self.assertIn(advice, row[1])
            self.assertNotRegex(row[1], "--decimal-only|--effort FACTOR")
        summary = self.text("check - --value x --rtol 1e-9 --query", "expect -p 0.7 10,0",
                            stdin="x\n4.29\n", status=1)
        self.assertIn("--as-printed in place of", summary)


class Templates(Sweeping):
    def test_several_fields(self):
        query, fields = "payoff -p {p} --throws common 1,0 0,1", "--field win --field loss"
        rows = self.batch("p,win\n1/4,x\n7,y\n", query, f"--exact {fields} --field game.p.1",
                          status=2)
        self.assertEqual(rows[:2], [["p", "win", "win_alice", "loss", "game.p.1"],
                                    ["1/4", "x", "1/4", "3/4", "3/4"]])
        self.assertEqual((rows[2][2][:15], rows[2][3:]), ("error on line 3", ["", ""]))
        self.assertEqual(self.batch("p\n1/4\n", query, f"{fields} --column w,l -d 2"),
                         [["p", "w", "l"], ["1/4", "0.25", "0.75"]])
        line = json.loads(self.text("batch - -f json --field win.exact --field loss.exact --query",
                                    query, stdin="p\n1/4\n"))
        self.assertEqual((line["win.exact"], line["loss.exact"], line["game"]["p"]),
                         ("1/4", "3/4", ["1/4", "3/4"]))
        self.assert_refused(2, "a name for each", f"batch - {fields} --column w --query", query)
        self.assert_refused(2, "one field", f"check - --value p {fields} --query", query)

    def test_a_cell_means_what_it_means_alone(self):
        for query, cell, typed in [
            ("-p 0.4 {x},10-{x}", "3", "-p 0.4 3,7"),
            ("-p 0.4 {x},10-{x}", "3.000e+00", "-p 0.4 3,7"),
            ("-p 0.4 '{x}, 10 - {x}'", "1+2", "-p 0.4 3,7"),
            ("-p '{x}, 1 - {x}' 1,2", "1/2-1/8", "-p 3/8 1,2"),
            ("-p 0.4 {x}x2", "0", "-p 0.4 0,0"),
            ("-p 1/2,1/2 {x}", "0x2", "-p 0.4 0,0"),
            ("-p {x}x4 1x4", "1/4", "-p uniform:4 1,1,1,1"),
            ("-p 1/2x{x} 1x{x}", "2.0", "-p 1/2 1,1"),
            ("-p {x}d2 1,2,3", "2.0", "-p 1:2:1 1,2,3"),
            ("-p d{x} 1,2,3", "3", "-p 1:1:1 1,2,3"),
            ("-p {x}+d2 1,2,3", "d2", "-p 1:2:1 1,2,3"),
            ("-p 2d6 {x}=1", "7.0", "-p 2d6 0,0,0,0,0,1,0,0,0,0,0"),
            ("-p 0.{x} 1,2", "05", "-p 1/20 1,2"),
            ("-p 1e-{x} 1,2", "2.0", "-p 1/100 1,2"),
            ("-p 1e{x} 1,2", "-2", "-p 1/100 1,2"),
            ("-p {x}% 1,2", "2.5", "-p 1/40 1,2"),
            ("-p {x} 1,2", "[0.48-155 1.0000000]", "-p 0.48e-155:1 1,2"),
        ]:
            with self.subTest(query):
                row = self.batch(f"x;y\n{cell};0\n", f"expect {query}", "--exact")[1]
                self.assertEqual(row[2], self.text(f"expect {typed} -f expr").strip())

    def test_a_cell_never_fuses_with_its_neighbours(self):
        for word in ["2{x}", "{x}2", "{x}{x}", "{x}p", "p{x}", "0.5{x}", "{x}(1/2)", "{x}x"]:
            self.assert_refused(2, "would run together", "batch - --query", f"expect -p {word} 1,1")
        for word, cell in [("{x}d6", "1/2"), ("{x}d6", "1+1"), ("d{x}", "6+1"), ("1/2x{x}", "1,1"),
                           ("{x}x2", "1-p"), ("0.{x}", "5.0"), ("1e-{x}", "1/2"), ("{x}%", "1/2"),
                           ("{x}e-1", "1e-1"), ("'0.7 {x}'", "-0.2"), ("1-{x}", "1)+(1/2")]:
            row = self.batch(f"x;y\n{cell};0\n", f"expect -p {word} 1,1", status=2)[1]
            self.assertIn("its place in the query needs", row[2], (word, cell))
        row = self.batch("x\n1.5-1\n", "expect -p {x} 1,1", status=2)[1]
        self.assertIn("ambiguous", row[1])

    def test_fields(self):
        for query, field, wanted in [
            ("expect -p {x} 1,0", "throws", "4"),
            ("alice expect -p {x} '1, 0' --variance", "variance", "12"),
            ("expect -p {x} -n 2", "rows.0.allocation", "<1,1>"),
            ("pmf -p {x} 1,0 --upto 1", "cdf", "7/16"),
            ("payoff -p{x} --throws=common 1,0 0,1", "loss", "3/4"),
            ("expect -p 1-{x},{x} 0,1", "throws", "4"),
            ("expect -p {x}^2 1,0", "throws", "16"),
            ("critical -p p -q {x} --by separate 1,0 1,0", "zeros", "1/4"),
        ]:
            with self.subTest(query):
                self.assertEqual(self.batch("x\n1/4\n", query, f"--exact --field {field}"),
                                 [["x", field], ["1/4", wanted]])

    def test_a_field_may_name_a_form(self):
        query = "critical -p p --by expectation {a},0 1,1"
        self.assertEqual(self.batch("a\n2\n", query, "--field zeros.0.polynomial")[1],
                         ["2", "p^2+p-1"])
        line = self.text("batch - -f json --field excess.exact --query", "expect -p {p} 10,0",
                         stdin="p\n0.7\n")
        self.assertEqual(json.loads(line)["excess.exact"], "30/7")

    def test_an_empty_word_does_not_join_the_next(self):
        rows = self.batch("p\n0.5\n", "pmf -p {p} '' 1,0 --upto 0", status=2)
        self.assertIn("one allocation is needed", rows[1][1])

    def test_a_cell_stays_within_its_word(self):
        (self.folder / "probs").write_text("0.5\n0.5\n")
        for p, a in [("@probs", "1 1"), ("weights:@probs", "1 1"), ("0.5 -o made", "1 1"),
                     ("0.5", "--help"), ("0.5", "-n2"), ("0.5", "1,1 2,0")]:
            with self.subTest(p=p, a=a):
                rows = self.batch(f"p;a\n{p};{a}\n", "expect -p {p} {a}", status=2)
                self.assertIn("error on line 2", rows[1][2])
        self.assertEqual([path.name for path in self.folder.iterdir()], ["probs"])
        self.assertEqual(self.batch("a\n1\n", "expect -p @probs {a},1", "--exact")[1], ["1", "1"])

    def test_bad_queries(self):
        (self.folder / "t.csv").write_text("p,a,b,mean\n0.5,1,1,1\n")
        for cause, query in [
            ("a command is missing", ""),
            ("unknown command '{p}'", "{p} 1,1"),
            ("unknown option", "expect --{p} 1,1"),
            ("brace is not closed", "expect -p {p 1,1"),
            ("quote is not closed", "expect -p '{p} 1,1"),
            ("do not enclose", "expect -p {} 1,1"),
            ("would name a file", "expect -p @{p} 1,1"),
            ("names a file", "expect -p 0.5 1,1 -o {p}"),
            ("cannot be asked", "batch {p}"),
            ("cannot be asked", "verify {p}"),
            ("names a file", "best -p 0.5 -n 2 --certificate {p}"),
            ("belongs outside", "expect -p {p} 1,1 --threads 2"),
            ("--as-doubles belongs outside", "expect -p {p} 1,1 --as-doubles"),
            ("no main value", "matrix -p {p} -n 1 --throws common"),
            ("no column 'c'; its header, on line 1, has 'p', 'a', 'b', 'mean'",
             "expect -p {p} {a},{c}"),
        ]:
            with self.subTest(query):
                self.assert_refused(2, cause, "check t.csv --value mean --query", query)
        for cause, options in [("below 1", "--rtol 1"), ("negative", "--atol -1"),
                               ("takes the place", "--as-printed --rtol 0")]:
            self.assert_refused(2, cause, f"check t.csv --value mean {options} --query", MEANS)


class Rows(Sweeping):
    MIXED = ('p,a,b,mean\n0.5,1,1,1\n2,1,1,1\n0.5,1\n"0.5,1,1,1\nNA,1,1,1\n0.5,1,1,abc\np,1,1,1\n'
             '0.5,1,1,1\n')

    @staticmethod
    def many(count):
        chance = random.Random(2)
        return "p,a,b\n" + "".join(
            f"0.{chance.randrange(1, 99):02},{chance.randrange(300 if i % 50 else 3)},{i % 9}\n"
            for i in range(count))

    def test_bad_rows_are_marked_and_the_rest_go_on(self):
        report = self.check(self.MIXED, status=2)
        self.assertEqual((report["checked"], report["wrong"], report["errors"]), (2, 0, 6))
        self.assertEqual([row["line"] for row in report["rows"] if "error" in row],
                         [3, 4, 5, 6, 7, 8])
        self.assertEqual(self.check(self.MIXED + "0.5,1,1,2\n", status=1)["wrong"], 1)

    def test_a_row_past_a_limit(self):
        rows = self.batch("r\n1e9\n0\n", "pmf -p 0.5 1,0 --upto {r}", "--exact", status=3)
        self.assertIn("error on line 2", rows[1][1])
        self.assertEqual(rows[2][1], "1/2")

    def test_nothing_to_check_is_no_success(self):
        (self.folder / "t.csv").write_text("p,a,b,mean\n")
        self.assert_refused(2, "no rows", "check t.csv --value mean -f json --query", MEANS)

    def test_json_lines(self):
        text = self.text("batch - -f json --query", MEANS, stdin="p,a,b\n0.7,10,0\n7,1,1\n",
                         status=2)
        good, bad = map(json.loads, text.splitlines())
        self.assertEqual((good["schema"], good["line"], good["input"]["p"]), (1, 2, "0.7"))
        self.assertEqual(good["excess"]["exact"], "30/7")
        self.assertEqual(good["rows"], self.json("expect -p 0.7 10,0")["rows"])
        self.assertEqual((bad["line"], "error" in bad), (3, True))

    def test_echoed_text_is_no_formula(self):
        notes = ["=1+1", "+cmd|x", "-2+3", "@SUM(A1)", '" =x"', "-1.5e-3", "-5%", 'a"b']
        rows = self.batch("p,=note,excess\n" + "".join(f"0.5,{note},\n" for note in notes),
                          "expect -p {p} 1,1")
        self.assertEqual(rows[0], ["p", "'=note", "excess", "excess_alice"])
        self.assertEqual([row[1] for row in rows[1:]],
                         ["'=1+1", "'+cmd|x", "'-2+3", "'@SUM(A1)", "' =x", *notes[5:]])

    def test_order_does_not_depend_on_threads(self):
        table = self.many(1500)
        rows = self.batch(table, options="--threads 7")
        self.assertEqual([row[:3] for row in rows], list(csv.reader(table.splitlines())))
        self.assertEqual(rows, self.batch(table, options="--threads 1"))

    def test_each_row_is_answered_before_the_next_arrives(self):
        with subprocess.Popen([ALICE, "batch", "-", "--time-limit", "100", "--query", MEANS],
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as run:
            run.stdin.write("p,a,b\n")
            for a in range(1, 6):
                print(f"0.5,{a},0", file=run.stdin, flush=True)
                if a == 1:
                    run.stdout.readline()
                self.assertTrue(math.isclose(float(run.stdout.readline().split(",")[3]), a))

    def test_memory_does_not_grow_with_the_rows(self):
        report = self.text("check - --value mean --max-memory 4M --threads 2 --query", MEANS,
                           stdin="p,a,b,mean\n" + "0.5,1,1,1\n" * 30000)
        self.assertIn("0 of 30000 rows wrong", report)

    def test_an_endless_table_ends_cleanly(self):
        endless = f"(echo p,a,b,mean; yes 0.5,1,1,2 2>/dev/null) | alice check - --query '{MEANS}'"
        endless += " --value mean"
        run = self.shell(f"{endless} | head -n 1 >/dev/null; echo ${{PIPESTATUS[1]}}")
        self.assertEqual(run.stdout, "3\n")
        for script, cause in [(f"{endless} --time-limit 0.1 -o out", "time limit"),
                              (f"ulimit -f 8; {endless} -o out", "File too large")]:
            run = self.shell(script)
            self.assertEqual((run.returncode, list(self.folder.iterdir())), (3, []))
            self.assertIn(cause, run.stdout)
        run = self.shell(f"{endless} --time-limit 0.1 -f json 2>/dev/null")
        self.assertIn("time limit", json.loads(run.stdout)["error"])

    @needs("parallel")
    def test_the_recipe_for_gnu_parallel(self):
        table = self.many(600)
        (self.folder / "games.csv").write_text(table)
        (self.folder / "sweep.sh").write_text(f"alice batch - --query '{MEANS}'\n")
        run = self.shell("HOME=$PWD parallel --pipe --header : --keep-order -N 200 "
                         "--sshlogin 2/: sh sweep.sh <games.csv | "
                         "awk 'NR == 1 { header = $0; print } $0 != header'")
        self.assertEqual(run.stdout, self.text("batch games.csv --query", MEANS))


if __name__ == "__main__":
    unittest.main()
