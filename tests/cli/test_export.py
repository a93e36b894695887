"""Exported code and dialects, run by their own languages against the exact answers for numbers."""
import functools
import json
import os
import re
import shlex
import subprocess
import unittest
from fractions import Fraction

from harness import ALICE, AliceTest, needs, python_with

TOLERANCE = Fraction(1, 10**12)
MEANS, CHANCES = ("excess", "throws"), ("value", "win", "draw", "loss")
ENDS = [2.0**-40, 2.0**-10, 0.25, 0.703125, 1 - 2.0**-10, 1 - 2.0**-40]
TINY = 2.0**-30


def along(*counts):
    return [(p, *each) for p in ENDS for each in counts or [()]]


def simplex(*points):
    return [(1 - sum(rest), *rest) for rest in points]


# A question, its symbols in the order typed, the fields, and the points.
CASES = [
    ("payoff -p {p} --throws separate 14,6 10,10", "p", CHANCES, along()),
    ("payoff -p {p} --throws common 70,30 45,55", "p", CHANCES, along()),
    ("expect -p {p} 60,40", "p", MEANS, along()),
    ("expect -p {w},{x},{y},{z} 3,2,1,1", "w x y z", MEANS,
     simplex((0.25, 0.125, 0.5), (TINY, TINY, TINY), (TINY, 0.5, 0.25))),
    ("payoff -p {x},{y},{z} --throws separate 2,1,0 1,1,1", "x y z", CHANCES,
     simplex((0.25, 0.125), (TINY, TINY), (0.5, TINY))),
    ("expect -p {p} {a},{b} --variance", "p a b", MEANS + ("variance",),
     along((1, 1), (60, 40), (99, 1))),
    ("expect -p {p} {n},50", "p n", MEANS, along((1,), (50,))),
    ("expect -p 0.123,0.5,0.377 {n},{m},30", "n m", MEANS, [(1, 1), (5, 40)]),
    ("payoff -p {p} --throws common {a}+{n},{b} {a},{b}+3", "p a n b", CHANCES,
     along((50, 9, 41))),
    ("payoff -p {p} -q {q} --throws separate {n},2 3,1", "p q n", CHANCES,
     [(p, q, 4) for p in ENDS[::2] for q in (ENDS[0], 0.5, ENDS[-1])]),
    ("payoff -p {p} --throws separate {n},0 30,0", "p n", CHANCES, along((1,), (30,))),
    ("pmf -p {p} {a},{b} --upto {r}", "p a b r", ("pmf", "cdf"), along((40, 35, 25))),
    ("payoff -p 2d6 --throws separate 7=3,6=2,8=1 7=2,6=2,5=2", "", CHANCES, [()]),
    ("expect -p {lambda},{double},{function},{t1} {I},2,1,1", "lambda double function t1 I", MEANS,
     [(0.5, 0.25, 0.125, 0.125, 3)]),
]


def run(*command, stdin="", **options):
    done = subprocess.run(command, input=stdin, capture_output=True, text=True, **options)
    if done.returncode:
        raise AssertionError(done.stderr or done.stdout)
    return done.stdout


def ask(question, values, *more):
    words = question.format(**values).split()
    return run(ALICE, *words, "--quiet", *more)


@functools.cache
def truth(question, symbols, point):
    numbers = dict(zip(symbols.split(), map(Fraction, point)))
    answer = json.loads(ask(question, numbers, "-f", "json", "--decimal-only", "--digits", "20"))
    return answer["rows"][-1] if "rows" in answer else answer


class Code(AliceTest):
    def check(self, language, results_of):
        """`results_of` runs each source, and then its calls."""
        programs = [(ask(question, {name: name for name in symbols.split()}, "-f", language),
                     [f"{field}({', '.join(map(repr, point))})"
                      for point in points for field in fields])
                    for question, symbols, fields, points in CASES]
        results = iter(results_of(programs))
        for question, symbols, fields, points in CASES:
            for point in points:
                for field in fields:
                    exact = Fraction(truth(question, symbols, point)[field]["decimal"])
                    scale = 1 if field in CHANCES + ("pmf", "cdf") else exact
                    got = float(next(results))
                    with self.subTest(question=question, point=point, field=field):
                        self.assertLessEqual(abs(Fraction(got) - exact), TOLERANCE * scale)

    def test_python(self):
        def results_of(programs):
            for source, calls in programs:
                names = {}
                exec(source, names)
                yield from [eval(call, names) for call in calls]
        self.check("python", results_of)

    @needs("Rscript")
    def test_r(self):
        def results_of(programs):
            (self.folder / "all.R").write_text("".join(
                f"{source}cat(sprintf('%.17g', c({', '.join(calls)})), '\\n')\n"
                for source, calls in programs))
            uncompiled = {**os.environ, "R_ENABLE_JIT": "0"}
            return run("Rscript", "all.R", cwd=self.folder, env=uncompiled).split()
        self.check("r", results_of)

    def test_c(self):
        def results_of(programs):
            text = "#include <stdio.h>\n"
            for k, (source, calls) in enumerate(programs):
                prints = "".join(f'printf("%.17g\\n", {call});\n' for call in calls)
                text += re.sub(rf"\b({'|'.join(MEANS + CHANCES)}|variance|binomial|betainc)\(",
                               rf"\g<1>{k}(", f"{source}static void run{k}(void) {{\n{prints}}}\n")
            runs = "".join(f"run{k}();" for k in range(len(programs)))
            (self.folder / "all.c").write_text(f"{text}int main(void) {{ {runs} }}\n")
            compiler = shlex.split(os.environ.get("ALICE_CC", "cc"))
            run(*compiler, "-O0", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "all.c",
                "-lm", cwd=self.folder)
            return run("./a.out", cwd=self.folder).split()
        self.check("c", results_of)

    def functions(self, line):
        names = {}
        exec(self.text(line, "-f", "python"), names)
        return {name: f for name, f in names.items() if callable(f)}

    def test_names(self):
        self.assertEqual(list(self.functions("pmf -p p 2,1 --upto 1")),
                         ["pmf_0", "cdf_0", "pmf_1", "cdf_1"])
        self.assertEqual(list(self.functions("payoff -p p --throws common 2,0 1,1 --field win")),
                         ["win"])
        matrix = self.functions("matrix -p p --throws common -n 1")
        self.assertEqual(matrix["values_0_1"](0.75), 0.5)
        self.assertEqual(self.functions("critical -p p --by common 2,0 1,1")["zeros_0"](), 0.5**0.5)
        self.assertEqual(self.functions("expect -p 1,0 1,1")["throws"](), float("inf"))

    def test_a_changed_name_meets_no_other(self):
        throws = self.functions("expect -p lambda,lambda_ --misses 1,0")["throws"]
        self.assertEqual(throws(lambda__=0.25, lambda_=0.5), 4)

    def test_a_number_past_the_doubles(self):
        self.assert_refused(3, "too large for a double", "expect -p 1e-400 1,1 -f c")


class Dialects(AliceTest):
    """Each case is a question with numbers for its symbols, and their names in gp and in SymPy."""

    CASES = [
        ("payoff -p {theta} --throws separate 2,0 1,1", {"theta": "2/7"}, "theta_", "theta"),
        ("expect -p {I},{lambda},{lambda_},{sum} 2,1,1,1",
         {"I": "1/2", "lambda": "1/5", "lambda_": "1/10", "sum": "1/5"},
         "I_ lambda lambda_ sum_", "I_ lambda__ lambda_ sum_"),
        ("matrix -p {O} --throws common -n 2", {"O": "1/3"}, "O_", "O_"),
        ("matrix -p 0.3 --throws common 1,1", {}, "", ""),
        ("pmf -p {p} {N},2 --upto 2", {"p": "1/3", "N": "4"}, "p N", "p N_"),
        ("expect -p {p} {a},{beta}", {"p": "1/3", "a": "4", "beta": "2"}, "p a beta", "p a beta_"),
        ("expect -p {a},{b},{c},{d},{e},{f},{g},{h} 1x8 --form short",
         {name: f"{k + 1}/36" for k, name in enumerate("abcdefgh")},
         "a b c d e f g h", "a b c d e f g h"),
    ]

    def cases(self, dialect):
        for question, values, *names in self.CASES:
            formula = ask(question, {name: name for name in values}, "-f", dialect).strip()
            numbers = re.findall(r"-?[\d/]+", ask(question, values, "-f", "expr"))
            yield formula, dict(zip(names[dialect == "sympy"].split(), values.values())), numbers

    def gp(self, script):
        return run("gp", "-q", "-f", stdin=script + "\n")

    @needs("gp")
    def test_gp(self):
        for formula, values, numbers in self.cases("gp"):
            with self.subTest(formula[:80]):
                setting = "".join(f"{name} = {value};\n" for name, value in values.items())
                got = self.gp(f"{setting}print({formula})")
                self.assertEqual(re.findall(r"-?[\d/]+", got), numbers)

    @needs("gp")
    def test_gp_without_values(self):
        matrix, mean, tie = (self.text(line, "-f", "gp").strip() for line in (
            "matrix -p I --throws common -n 2", "expect -p theta a,b --field throws",
            "critical -p p --by common a+1,b a,b+1"))
        self.assertEqual(self.gp(f"print(matsize({matrix}))\nf = {mean};\n"
                                 "print(f(1, 1) == 1/theta_ + 1/(1 - theta_) - 1)\n"
                                 f"g = {tie};\nprint(subst(g(3, 3), p, 1/2))"), "[3, 3]\n1\n0\n")

    @unittest.skipUnless(python_with("sympy") or os.environ.get("CI"), "needs SymPy")
    def test_sympy(self):
        script = """import json, sys
from sympy import *
for formula, values, numbers in json.load(sys.stdin):
    for read in (eval, sympify):
        whole = read(formula)
        parts = list(whole) if isinstance(whole, (list, MatrixBase)) else [whole]
        point = {Symbol(name): Rational(value) for name, value in values.items()}
        assert len(parts) == len(numbers), formula
        for part, number in zip(parts, numbers):
            assert abs(N(S(part).xreplace(point) - Rational(number), 30)) < 1e-25, formula
"""
        run(python_with("sympy"), "-c", script, stdin=json.dumps(list(self.cases("sympy"))))

    def test_mathematica(self):
        for wanted, line in [
            ("2*BetaRegularized[p,a+1,b+1]-1", "payoff -p p --throws common a+1,b a,b+1"),
            ("BetaRegularized[p,a+1,b+1] == 1/2", "critical -p p --by common a+1,b a,b+1"),
            ("Binomial[p1+1,2]*(1-p1x)^2*p1x^p1", "pmf -p p_1 p1,0 --upto 2 --field pmf"),
            ("capN/capE", "expect -p E N,0 --field throws"),
            ("{{0, 1/2}, {-1/2, 0}}", "matrix -p 3/4 --throws common -n 1"),
            ("1.9*^-24", "pmf -p 1.9e-24 1,0 --upto 0 -d 2 --decimal-only"),
            ("Infinity", "expect -p 1,0 1,1"),
        ]:
            with self.subTest(line):
                self.assertEqual(self.text(line, "-f", "mathematica"), wanted + "\n")


if __name__ == "__main__":
    unittest.main()
