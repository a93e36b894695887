"""The values printed in Hankin's paper: those that alice confirms, and those that it corrects.
Then what the companion paper says in words."""
import sys
import unittest

from harness import ALICE, SOURCE

sys.path.insert(0, str(SOURCE / "paper"))
from claims import faults, is_correction, matches, read_claims  # noqa: E402
from fragments import Fragments  # noqa: E402
from program import Program, ProgramError  # noqa: E402
from typeset import DIRECTIVE, expand  # noqa: E402


class Printed(unittest.TestCase):
    maxDiff = None
    alice = Program(ALICE)

    def test_every_verdict(self):
        claims = read_claims()
        self.assertEqual({is_correction(claim) for claim in claims}, {True, False})
        for claim in claims:
            with self.subTest(claim.name):
                self.assertEqual(faults(self.alice, claim), [])

    def test_a_wrong_verdict_is_noticed(self):
        for name, key, change in [
            ("table-1", "printed", lambda claim: claim["printed"].replace("0.98", "0.97")),
            ("two-box-mean", "printed", lambda claim: claim["printed"] + " + 1/10^30"),
            ("table-4", "printed", lambda claim: claim["printed"].replace("4.2840", "4.2857")),
            ("common-draw", "printed", lambda claim: claim["corrected"]),
            ("common-draw", "corrected", lambda claim: claim["printed"]),
        ]:
            with self.subTest(name):
                claim, = (each for each in read_claims() if each.name == name)
                claim[key] = change(claim)
                self.assertNotEqual(faults(self.alice, claim), [])

    def test_a_wide_enclosure_decides_nothing(self):
        with self.assertRaises(ValueError):
            matches({"lower": "124/1000", "upper": "126/1000"}, "0.12")


class Companion(unittest.TestCase):
    fragments = Fragments(Program(ALICE), folder=None)

    def test_what_it_says_in_words(self):
        said = [each[0] for source in (SOURCE / "paper").glob("*.tex")
                for each in DIRECTIVE.finditer(source.read_text("utf-8")) if each[1] == "Confirm"]
        self.assertTrue(said)
        self.assertEqual(expand("".join(said), self.fragments), "")

    def test_an_untrue_word_is_noticed(self):
        with self.assertRaises(ProgramError):
            expand(r"\AliceConfirm{optimal.*}{7,2,1}{best -p 0.7,0.2,0.1 -n 10}", self.fragments)


if __name__ == "__main__":
    unittest.main()
