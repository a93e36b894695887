"""verify accepts what best and solve write, and rejects it once it is tampered with."""
import json
import random
import unittest
from fractions import Fraction

from harness import SOURCE, AliceTest

SAMPLE = SOURCE / "tests" / "data" / "certificate-v1.json"
QUESTIONS = ("best -p 2d6 -n 30", "solve -p 2d6 -n 14 --throws separate",
             "solve -p zipf:4 -n 7 --throws common",
             "solve -p 5:3:2 -n 6 --opponent-counters 8 --throws common",
             "solve -p 5:3:2 -q 1:1:2 -n 6 --opponent-counters 5 --throws separate")


def branches(tree):
    """Each list in the tree, with the index of each of its entries."""
    for index, entry in enumerate(tree):
        yield tree, index
        if isinstance(entry, list):
            yield from branches(entry)


class Verify(AliceTest):
    def certificate(self, question):
        self.text(question, "--certificate", "proof.json")
        return json.loads((self.folder / "proof.json").read_text())

    def assert_rejected(self, certificate, cause=""):
        text = certificate if isinstance(certificate, str) else json.dumps(certificate)
        answer = self.json("verify -", stdin=text, status=1)
        self.assertIs(answer["valid"], False)
        self.assertIn(cause, answer["reason"])

    def test_accepts_what_is_written(self):
        edges = ("best -p 1:0:1 -n 0", "best -p 0:1 -n 4", "solve -p 1:1 -n 0 --throws common",
                 "solve -p 1:1 -n 2 --opponent-counters 0 --throws separate")
        for question in QUESTIONS + edges:
            with self.subTest(question):
                self.certificate(question)
                self.assertIs(self.json("verify proof.json")["valid"], True)

    def test_players_with_different_numbers_of_boxes(self):
        for boxes, key in (("-p 1:2 -q 1:2:3:4:5:6", "p"), ("-q 1:2 -p 1:2:3:4:5:6", "q")):
            with self.subTest(boxes):
                certificate = self.certificate(f"solve {boxes} -n 3 --throws separate")
                self.assertEqual(certificate["game"][key], ["1/3", "2/3", "0", "0", "0", "0"])
                self.assertIs(self.json("verify proof.json")["valid"], True)

    def test_reads_version_1_however_it_was_saved(self):
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            text = SAMPLE.read_text().replace("\n", "\r\n")
            (self.folder / "proof.json").write_bytes(text.encode(encoding))
            self.assertIn("<3,2,1,1>", self.text("verify proof.json"))

    def test_a_changed_probability(self):
        certificate = json.loads(SAMPLE.read_text())
        first, second = certificate["proofs"][0]["strategy"][:2]
        nudge = Fraction(1, 10**40)
        first["probability"] = str(Fraction(first["probability"]) + nudge)
        self.assert_rejected(certificate, "do not sum to 1")
        second["probability"] = str(Fraction(second["probability"]) - nudge)
        self.assert_rejected(certificate, "beats the strategy")

    def test_a_changed_game(self):
        for question in QUESTIONS:
            with self.subTest(question):
                certificate = self.certificate(question)
                p = certificate["game"]["p"]
                p[0], p[2] = p[2], p[0]
                self.assert_rejected(certificate)
                p[0], p[2] = p[2], p[0]
                certificate["game"]["counters"] += 1
                self.assert_rejected(certificate)

    def test_a_changed_value(self):
        for question in QUESTIONS:
            for nudge in (Fraction(1, 10**10), Fraction(-1, 10**10)):
                certificate = self.certificate(question)
                certificate["value"] = str(Fraction(certificate["value"]) + nudge)
                self.assert_rejected(certificate)

    def test_every_missing_branch(self):
        certificate = json.loads(SAMPLE.read_text())
        for parent, index in list(branches(certificate["proofs"][0]["tree"])):
            entry = parent.pop(index)
            self.assert_rejected(certificate)
            parent.insert(index, entry)

    def test_a_branch_closed_without_right(self):
        for question in QUESTIONS:
            certificate = self.certificate(question)
            tree = certificate["proofs"][-1]["tree"]
            tree[:] = [1 if isinstance(entry, list) else entry for entry in tree]
            self.assert_rejected(certificate, "its bound does not hold")

    def test_a_worse_allocation(self):
        for question in QUESTIONS[:2]:
            rival = self.json(question)["rival"]["allocation"]
            certificate = self.certificate(question)
            certificate["proofs"][0]["strategy"][0]["allocation"] = rival
            self.assert_rejected(certificate)

    def test_a_worse_allocation_with_its_true_mean_and_a_full_tree(self):
        certificate = self.certificate("best -p 2:1 -n 3")
        certificate["value"] = self.json("expect -p 2:1 3,0")["rows"][0]["throws"]["exact"]
        certificate["proofs"][0].update(strategy=[{"allocation": [3, 0]}], tree=[[], []])
        self.assert_rejected(certificate, "<2,1> has a smaller mean")

    def test_a_grid_that_hides_the_integral(self):
        for question in QUESTIONS:
            certificate = self.certificate(question)
            grid = certificate["proofs"][0]["grid"]
            grid["last"] = max(grid["first"] + 1, 0 if grid["first"] else 14)
            self.assert_rejected(certificate)

    def test_a_cut_off_file(self):
        text = SAMPLE.read_text().rstrip()
        for length in (0, 1, len(text) // 2, len(text) - 1):
            self.assert_rejected(text[:length], "cut off")

    def test_garbled_files_never_crash(self):
        chooser = random.Random(1)
        text = SAMPLE.read_text()
        for _ in range(60):
            at = chooser.randrange(len(text))
            junk = chooser.choice(("0", "-", "[]", "9" * 9, "9" * 30, '"', "/0", "null", ""))
            run = self.run_alice("verify -", stdin=text[:at] + junk + text[at + 1:])
            self.assertIn(run.returncode, (0, 1, 2, 3), run.stderr)

    def test_what_cannot_be_judged_is_refused(self):
        (self.folder / "later.json").write_text('{"format": "alice-certificate", "version": 3}')
        self.assert_refused(2, "version 3", "verify later.json")
        self.assert_refused(2, "cannot read", "verify absent.json")


if __name__ == "__main__":
    unittest.main()
