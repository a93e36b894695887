"""Counts that are symbols, as a user meets them. tests/test_general.c checks the identities."""
import subprocess
import unittest

from harness import AliceTest, needs

PAPERS_PAIR = "a+n,b a,b+m"


class Formulas(AliceTest):
    def test_the_papers_formulas(self):
        for wanted, line in [
            ("n/p+p^n/(1-p)", "expect -p p n,1 --field throws"),
            ("a*betainc(b,a+1,1-p)/p+b*betainc(a,b+1,p)/(1-p)", "expect -p p a,b --field throws"),
            ("2*betainc(a+n,b+m,p)-1", f"payoff -p p --throws common {PAPERS_PAIR}"),
            ("betainc(a+n,b+m,p) = 1/2", f"critical -p p --by common {PAPERS_PAIR}"),
            ("p^a*(1-p)^b*(binomial(a+b+r-1,a-1)*(1-p)^r+binomial(a+b+r-1,b-1)*p^r)",
             "pmf -p p a,b --upto r"),
        ]:
            with self.subTest(line):
                self.assertEqual(self.text(line, "-f", "expr"), wanted + "\n")

    def test_json(self):
        answer = self.json("expect -p p1,p2,p3 n-1,0,0 2,m,0")
        self.assertEqual(answer["holds_from"], {"n": 2, "m": 1})
        self.assertEqual(answer["rows"][0]["allocation"], ["n-1", 0, 0])
        self.assertEqual(answer["rows"][0]["throws"], {"short": "(n-1)/p1"})
        [row] = self.json("pmf -p p 3,2 --upto r")["rows"]
        self.assertEqual((row["excess"], row["throws"]), ("r", "r+5"))

    def test_a_bare_formula_says_when_it_holds(self):
        run = self.run_alice("payoff -p p --throws separate n,1 3,2 -f expr")
        self.assertIn("whole n >= 4", run.stderr)
        self.assertEqual(self.run_alice("expect -p p n,1 -f expr").stderr, "")

    def test_ways_to_write_counts(self):
        plain = self.text("expect -p 2:1:1 2*nu,1,1 -f expr")
        for counts in ("2ν,1x2", "<nu + nu, 1, 1>", "c=1,b=1,a=2nu"):
            self.assertEqual(self.text("expect -p 2:1:1 --labels a,b,c -f expr", counts), plain)
        self.assertEqual(self.text("expect -p p --misses n --variance --field variance"),
                         "n*(1-p)/p^2\n")

    def test_many_boxes_with_few_rates(self):
        self.assertIn("(1/60)^n", self.text("expect -p uniform:60 n,1x59 -f expr"))

    def test_a_pair_that_never_ties(self):
        self.assertIn("never tie", self.text("critical -p p --by common a,b a+1,b+1"))
        self.assertIn("always tie", self.text("critical -p p --by common a,b a,b"))

    def test_tables(self):
        (self.folder / "t.csv").write_text("k,mean\n1,2\n")
        self.assertIn("n/p+p^n/(1-p)", self.text("batch t.csv --field throws --query",
                                                 "expect -p p n,{k}"))
        run = self.run_alice("batch t.csv --query", "payoff -p p --throws common n,1 {k},2")
        self.assertIn("line 2: the formula holds for whole n >= 2", run.stderr)
        run = self.run_alice("check t.csv --value mean --query", "expect -p 1/2 n,{k}")
        self.assertEqual(run.returncode, 2)
        self.assertIn("depends on the symbol 'n'", run.stdout + run.stderr)

    def test_refusals_say_what_would_work(self):
        for cause, line in [
            ("a+n,b against a,b+m", "payoff -p p --throws common a,b b,a"),
            ("at most two boxes", "expect -p p1,p2,p3 a,b,c"),
            ("at most two boxes", "payoff -p p1,p2,p3 --throws common a,b+1,c a+1,b,c"),
            ("one box of one player", "payoff -p p --throws separate n,1 1,n"),
            ("one box of one player", "critical -p p --by separate a,b 1,1"),
            ("give it as a number", "pmf -p p1,p2,p3 a,b,1 --upto r"),
            ("give it as a number", "pmf -p p,q --misses a,b --upto r"),
            ("--upto 'r,s'", "pmf -p p a,b --upto r,s"),
            ("rename one", "expect -p p p,1"),
            ("such as n-1 or a+n", "expect -p p n-k,k"),
            ("such as n-1 or a+n", "expect -p p n^2,1"),
            ("such as n-1 or a+n", "expect -p p n/2,1"),
            ("box 2", "expect -p p n,NA"),
            ("3 entries", "expect -p p n,1,1"),
            ("not both", "expect -p p n,1 -n 3"),
            ("only the short form", "expect -p p n,1 --form expanded"),
            ("only expect, pmf, payoff and critical", "matrix -p p --throws common n,1 1,1"),
            ("probabilities are known", "expect -p dirichlet:2,3 n,1"),
            ("--range", "critical -p p --by common n,0 1,1 --range 0.1..0.2"),
            ("--script", "expect -p p n,1 --script s.gp"),
        ]:
            with self.subTest(line):
                self.assert_refused(2, cause, line)
        self.assert_refused(3, "--effort", "expect -p p n,1000000000")

    def test_an_equation_alone_is_typeset(self):
        tie = self.text("critical -p p --by common a+n,b a,b+m --field equation -f latex")
        self.assertEqual(tie.strip(), r"I_{p}(a+n,b+m)=\frac{1}{2}")

    @needs("pdflatex")
    def test_latex_fits_the_page(self):
        body = "Text.\n".join(self.text(line, "-f", "latex") for line in [
            "expect -p p n,1 a,b --variance",
            "expect -p p1,p2,p3,p4 n-1,3,2,1",
            "expect -p 0.5,0.3,0.2 a,b,2",
            "payoff -p alpha,my_rate,w --throws common n_1,0,1 n_1-2,nu,1",
            "payoff -p p --throws separate n,2 2,2",
            "pmf -p p a,b --upto r",
            "pmf -p p1,p2,p3 a,b,c --upto 1",
            f"critical -p p --by common {PAPERS_PAIR}",
            "critical -p p --by expectation a,b a-1,b+1"])
        self.assertIn(r"\frac{n}{p}+\frac{p^{n}}{1-p}", body)
        self.assertIn(r"I_{p}(a+n,b+m) &= \frac{1}{2}", body)
        (self.folder / "all.tex").write_text(
            "\\documentclass[12pt]{article}\\usepackage{amsmath}\n"
            f"\\begin{{document}}\n{body}\\end{{document}}\n")
        run = subprocess.run(["pdflatex", "-halt-on-error", "-draftmode", "all.tex"], text=True,
                             cwd=self.folder, capture_output=True, stdin=subprocess.DEVNULL)
        self.assertEqual(run.returncode, 0, run.stdout)
        self.assertNotIn("Overfull \\hbox", run.stdout)


if __name__ == "__main__":
    unittest.main()
