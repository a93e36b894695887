"""The referee's script passes for true answers, and fails when any claim is changed."""
import os
import random
import re
import subprocess
import unittest

from harness import AliceTest, needs


@needs("gp")
class Scripts(AliceTest):
    def script(self, line):
        self.text(line, "--script=s.gp")
        return (self.folder / "s.gp").read_text()

    def run_gp(self, script):
        (self.folder / "run.gp").write_text(script)
        return subprocess.run(["gp", "-q", "-f", "run.gp"], cwd=self.folder, text=True, timeout=120,
                              stdin=subprocess.DEVNULL, capture_output=True)

    def assert_holds(self, line):
        run = self.run_gp(script := self.script(line))
        self.assertEqual((run.returncode, run.stdout), (0, "Every claim holds.\n"),
                         f"{line}: {run.stderr}")
        return script

    def assert_each_fails(self, line, *changes):
        """Each change is a pattern and its replacement, made once."""
        script = self.assert_holds(line)
        for pattern, replacement in changes:
            with self.subTest(pattern):
                changed, count = re.subn(pattern, replacement, script, count=1, flags=re.S)
                run = self.run_gp(changed)
                self.assertEqual((count, run.returncode), (1, 1))
                self.assertNotIn("Every claim holds", run.stdout)

    def test_unusual_games(self):
        for line in ["expect -p theta,I,gamma --variance 2,1,0 0,0,0", "expect -p 1:0 -n 2",
                     "expect -p 1:0 1,1 --variance", "expect -p a,b --misses 2,1",
                     "expect -p 2d6 7=2,6=1 --decimal-only", "expect -p x1:x:1 1,1,1",
                     "payoff -p a,b,c --throws separate 2,0,0 1,1,0 -f expr",
                     "payoff -p a,b -q c,d --throws separate 2,0 1,1",
                     "payoff -p a,b -q b,a --throws separate 2,0 1,1",
                     "payoff -p 1:0 --throws common 1,1 0,2",
                     "critical -p 1:x --by mean 1,1 1,1",
                     "critical -p p,q --by common 3,1 2,2 -d 1",
                     "critical -p 1:(x^2-2)^2 --by common 2,0 1,1",
                     "critical -p p,2p --misses --by separate 2,1 1,2 --decimal-only",
                     "critical -p p -q 1/2 --by separate 2,0 1,1",
                     "cutoffs -p 1:x^2-2 -n 3 --by mean", "cutoffs -n 4 --by common --decimal-only",
                     "cutoffs -p 1:x:x^2 -n 3 --by common",
                     "cutoffs -n 5 --by mean --range 0.3..1/2",
                     "cutoffs -n 4 --by separate --range 1/2..3",
                     "cutoffs -n 3 --by mean --range 0.1..0.11",
                     "critical -p p --by separate 2,0 1,1 --range 0.3..0.9",
                     "critical -p p --by common 2,1 1,2 --range 0..1/2"]:
            with self.subTest(line):
                self.assert_holds(line)

    def test_random_games(self):
        chance = random.Random(os.environ.get("ALICE_TEST_SEED", "1"))
        for _ in range(12 * int(os.environ.get("ALICE_TEST_MULTIPLIER", "1"))):
            p = ":".join(["x", *(chance.choice(["1", "2", "1-x", "x^2"]) for _ in range(2))])
            a, b = (",".join(str(chance.randrange(3)) for _ in range(3)) for _ in range(2))
            rule = chance.choice(["mean", "common", "separate"])
            self.assert_holds(f"critical -p {p} --by {rule} {a} {b} --decimal-only")

    def test_a_wrong_closed_form_fails(self):
        self.assert_each_fails("expect -p p --variance 2,1", (r'"throws", \[', r'\g<0>1, '),
                               (r'("variance", \[.*?)2', r"\g<1>3"), (r"\[2,1\]", "[1,2]"),
                               (r"p = \[x, 1-x\]", "p = [1-x, x]"))
        self.assert_each_fails("payoff -p a,b,c --throws common 2,1,0 1,1,1",
                               (r'"draw", \[', r"\g<0>x^9, "), ('"common"', '"separate"'),
                               ('"win"', '"loss"'))

    def test_an_error_is_a_failure(self):
        self.assert_each_fails("expect -p p 1,1", ('"throws", ', '"throws", 1/0 + '),
                               ("q = p;", "q = p);"), ("q = p;", "q = undefined(p);"))

    def test_a_wrong_critical_point_fails(self):
        self.assert_each_fails(
            "critical -p p --by separate 2,0 1,1",
            (r"(forms = .*?)x\^3", r"\1x^4"), (r"(points = .*?)x\^5-4", r"\1x^5-5"),
            ("643387040153420820", "643387040153420821"), ('421"', '420"'),
            (r"\[1, 2, -1\]", "[1, 2, 1]"), (r"\[2, 1\]\]", "[2, 3]]"), (r"\[2, 1\]\]", "]"),
            (r"\[1, 2, -1\],", ""), ('"minimum"', '"maximum"'), ('902"', '903"'),
            (r"extrema = \[.*?;", "extrema = [];"))

    def test_wrong_cutoffs_fail(self):
        merged = r"\[2, 3, [^\n]*\n  \[3, 4,"
        self.assert_each_fails(
            "cutoffs -n 5 --by separate",
            (r"\[1,4\]", "[2,3]"), (merged, "[2, 4,"), (r"\[2, 3, [^\n]*\n", ""),
            (r"\[1, 2, [^\n]*\n", ""), ("counters = 5", "counters = 6"),
            (r"(points = .*?, )(\d)(\d{20})", r"\g<1>1\2\3"))
        # The cutoff goes from the list of points too, and the two pieces become one.
        self.assert_each_fails(
            "cutoffs -n 2 --by common",
            (r"(pieces = .*?)\[1, 2, [^\n]*\n  \[2, 3,(.*?)\[3, 4,(.*?points = [^\n]*\n[^\n]*\n)"
             r"[^\n]*\n", r"\1[1, 2,\2[2, 3,\3"))

    def test_a_large_game_is_refused_at_once(self):
        for line in ["critical -p p --by separate 700,300 500,500", "expect -p 2d6 9x11",
                     "cutoffs -n 300 --by separate", "payoff -p p --throws common 9e8,1 1,9e8"]:
            self.assert_refused(3, "leave out --script", line, "--script=s.gp")
        self.assert_refused(2, "--script", "expect -p dirichlet:3,2 1,1 --script=s.gp")
        self.assertFalse((self.folder / "s.gp").exists())


if __name__ == "__main__":
    unittest.main()
