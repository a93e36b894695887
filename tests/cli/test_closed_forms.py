"""The forms of a closed form: each is exactly right, and the stable one is right in doubles."""
import itertools
import os
import random
import re
import sys
import unittest
from fractions import Fraction

from harness import AliceTest

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)

NAME = r"[a-z]\w*"
OUTCOMES = ("value", "win", "draw", "loss")


def symbols(count):
    return ",".join(f"p{i + 1}" for i in range(count))


def function_of(text, number):
    """The text as a function of a point, with every integer but the exponents made a `number`."""
    parts = re.split(r"(?<![\w^])(\d+)", text)
    integers = [number(int(part)) for part in parts[1::2]]
    parts[1::2] = [f"N[{i}]" for i in range(len(integers))]
    code = compile("".join(parts).replace("^", "**"), "form", "eval")
    return lambda point: eval(code, {"N": integers, **point})


def exactly(text, point):
    return function_of(text, Fraction)(point)


def values_of(answer):
    rows = answer.get("rows", [answer])
    return {(i, key): value for i, row in enumerate(rows) for key, value in row.items()
            if isinstance(value, dict) and key != "game"}


def put_numbers(line, point):
    """The question with numbers in place of its symbols."""
    def numbers(option):
        return option[1] + re.sub(NAME, lambda name: f"({point[name[0]]})", option[2])
    return re.sub(r"(-[pq] )(\S+)", numbers, line)


def simplex_point(weights):
    """Doubles that sum to exactly 1."""
    shares = [Fraction(max(round(2**52 * w / sum(weights)), 1), 2**52) for w in weights]
    shares[shares.index(max(shares))] += 1 - sum(shares)
    return {f"p{i + 1}": share for i, share in enumerate(shares)}


class ClosedForms(AliceTest):
    def setUp(self):
        super().setUp()
        self.random = random.Random(os.environ.get("ALICE_TEST_SEED", "1"))

    def allocation(self, boxes, most):
        counts = [self.random.randint(0, most) for _ in range(boxes)]
        counts[self.random.randrange(boxes)] += not any(counts)
        return ",".join(map(str, counts))

    def assert_exact(self, line, point, *forms):
        truth = values_of(self.json(put_numbers(line, point)))
        for form in forms:
            key = "exact" if form == "expanded" else form
            for place, value in values_of(self.json(line, "--form", form)).items():
                self.assertIn(set(value), ({key}, {"exact", "decimal"}), line)
                self.assertEqual(exactly(value.get(key) or value["exact"], point),
                                 Fraction(truth[place]["exact"]), f"{line} {form} {place}")

    def test_every_form_is_exact(self):
        point = {"p": Fraction(2, 7), "q": Fraction(3, 11), "x": Fraction(5, 2),
                 **{f"p{i + 1}": Fraction(w, 23) for i, w in enumerate((8, 5, 7, 3))}}
        for family, boxes, most in [
                ("p", 2, 14), ("p,q --misses", 2, 6), ("p,(1-p)/2,(1-p)/2", 3, 3),
                ("1:x:x^2", 3, 2), ("p^2,2*p*(1-p),(1-p)^2", 3, 2), (symbols(4), 4, 2),
                ("p,q,1-p-q", 3, 2), ("1:1-p:q", 3, 2), ("1/x,1-1/x", 2, 4)]:
            for _ in range(int(os.environ.get("ALICE_TEST_MULTIPLIER", 1))):
                a, b = self.allocation(boxes, most), self.allocation(boxes, most)
                for question in (f"expect --variance {a} {b}", f"pmf --upto 3 {a}",
                                 f"payoff --throws common {a} {b}",
                                 f"payoff --throws separate {a} {b}"):
                    self.assert_exact(f"{question} -p {family}", point, "short", "stable")
        for line in ("payoff -p p -q q --throws separate 12,7 9,10",
                     "payoff -p p -q 1/3 --throws separate 12,0 9,10"):
            self.assert_exact(line, point, "short", "stable")
        self.assert_exact(f"expect -p {symbols(4)} 2,1,1,1", point, "expanded", "factored")

    def assert_stable(self, line, points):
        forms = {place: function_of(value.get("stable") or value["exact"], float)
                 for place, value in values_of(self.json(line, "--form=stable")).items()}
        for point in points:
            truth = values_of(self.json(put_numbers(line, point), "--decimal-only", "-d", 17))
            for (row, key), form in forms.items():
                true = float(truth[row, key]["decimal"])
                allowed = (1e-10 if key == "variance" else 1e-12) * (key in OUTCOMES or true)
                self.assertLessEqual(abs(form({s: float(x) for s, x in point.items()}) - true),
                                     allowed, f"{line} {key} {point}")

    def test_two_boxes_are_stable_to_the_ends(self):
        points = [{"p": Fraction(p), "q": Fraction(q)} for p, q in [
            (2.0**-60, 0.25), (0.01, 1 - 2.0**-40), (0.5, 0.51), (0.7, 0.3), (0.95, 0.96),
            (1 - 2.0**-52, 2.0**-30)]]
        self.assert_stable("expect -p p --variance 50,50 99,1 100,0 3,97", points)
        self.assert_stable("pmf -p p --upto 2 70,30", points)
        self.assert_stable("payoff -p p --throws common 100,0 0,100", points)
        self.assert_stable("payoff -p p --throws separate 14,6 10,10", points)
        self.assert_stable("payoff -p p -q q --throws separate 70,30 50,50", points[1:5])

    def test_several_symbols_are_stable_to_the_ends(self):
        for boxes, line in [(12, "expect 1x12"), (8, "expect 3,2,2,1,1,1,1,1"),
                            (8, "payoff --throws common 2,2,1,1,1,1,1,1 1,1,1,1,1,1,2,2"),
                            (5, "payoff --throws separate 2,1,1,1,0 1,1,1,1,1")]:
            shapes = [[1] * boxes, [self.random.uniform(1, 9) for _ in range(boxes)]]
            if "separate" not in line:
                shapes += [[1e-12] * (boxes - 1) + [1], [1] * (boxes - 1) + [1e-12]]
            self.assert_stable(f"{line} -p {symbols(boxes)}", map(simplex_point, shapes))

    def test_a_tiny_probability_does_not_underflow(self):
        text = self.text("payoff -p p,q --misses --throws common 60,0 0,60 --form stable -f expr")
        self.assertAlmostEqual(function_of(text, float)({"p": 1e-200, "q": 1e-200}), 0, 13)

    def test_no_stable_form_is_claimed_past_its_limits(self):
        self.assert_refused(3, "doubles allow", "expect -p p 600,600 --form stable")
        self.assert_refused(3, "would cancel", f"expect -p {symbols(15)} 1x15 --form stable")

    def test_the_short_form_reads_as_in_a_paper(self):
        for line, text in [
                ("expect -p p1,p2,p3 1,1,1", "1/p1+1/p2+1/p3-1/(p1+p2)-1/(p1+p3)-1/(p2+p3)-2"),
                ("expect -p p,q,1-p-q 0,1,1", "1/q-1/(1-p)+1/(1-p-q)-2"),
                ("payoff -p p --throws separate 2,0 1,0", "-1/(2-p)"),
                ("payoff -p 1/x,1-1/x --throws separate 0,2 0,1", "-x/(1+x)"),
                ("payoff -p p --throws common 2,0 0,2", "2*p^2*(3-2*p)-1"),
                ("expect -p p 20,1 --field throws", "20/p+p^20/(1-p)"),
                ("payoff -p p1,p2,p3 --throws common 1,0,0 0,0,8", "1-2*p3^8/(p1+p3)^8"),
                ("expect -p 1/x,1-1/x 0,1", "1/(x-1)")]:
            self.assertEqual(self.text(line, "--form=short", "-f", "expr").strip(), text)

    def test_sums_over_boxes_stand_for_every_term(self):
        point = simplex_point([3, 1, 4, 5, 9])
        for line, key in [("expect 2,2,1,1,1", "excess"), ("expect 2x5", "throws"),
                          ("payoff --throws common 2,1,1,1,0 1,1,1,1,1", "value")]:
            line += f" -p {symbols(5)}"
            text = self.text(line)
            sums = "".join(re.search(rf"{key} *=(.*?)(where|\n\w|\n$)", text, re.S)[1].split())
            legend = re.search("where.*", text)[0].replace("p1,...,p5", symbols(5))
            classes = [names.split(",") for names in re.findall("{(.*?)}", legend)]
            orders = list(itertools.product(*map(itertools.permutations, classes)))
            points = [{**point, **{old: point[new] for old, new in zip(sum(classes, []),
                                                                       sum(order, ()))}}
                      for order in orders]
            self.assertIn("sum[", sums)
            terms = re.sub(r"sum\[(\d+)\]", r"\1*", sums)
            mean = sum(map(function_of(terms, Fraction), points)) / len(points)
            truth = values_of(self.json(put_numbers(line, point)))[0, key]
            self.assertEqual(mean, Fraction(truth["exact"]), line)
        text = self.text(f"expect -p {symbols(10)} 1x10")
        self.assertIn("sum[252](1/(p1+...+p5))", text)
        self.assertLess(len(text.splitlines()), 14)

    def test_defaults_follow_what_is_affordable(self):
        small, large = "expect -p p1,p2,p3 2,1,0", f"expect -p {symbols(7)} 1x7"
        forms = self.json(small)["rows"][0]["excess"]
        self.assertEqual(list(forms), ["exact", "factored", "short"])
        self.assertEqual(self.text(small, "-f", "expr").strip(), forms["exact"])
        self.assertEqual(self.text(small, "--field", "excess.short").strip(), forms["short"])
        forms = self.json(large)["rows"][0]["excess"]
        self.assertEqual(list(forms), ["short"])
        self.assertEqual(self.text(large, "-f", "expr").strip(), forms["short"])
        self.assertIn(forms["short"], self.text(large, "-f", "csv"))
        self.assert_refused(3, "one fraction", large, "--form", "expanded")
        self.assert_refused(3, "one fraction", large, "--field", "excess.exact")
        self.assert_refused(2, "is not short", small, "--form", "long")

    def test_a_matrix_of_sums_is_antisymmetric(self):
        point = simplex_point([3, 1, 4, 5, 9, 2])
        line = f"matrix -p {symbols(6)} --throws common 2,1,1,1,1,0 1x6"
        truth = Fraction(self.json(put_numbers(line, point))["values"][0][1]["exact"])
        for form in ("short", "stable"):
            values = self.json(line, "--form", form)["values"]
            self.assertEqual([exactly(values[i][1 - i][form], point) for i in (0, 1)],
                             [truth, -truth])


if __name__ == "__main__":
    unittest.main()
