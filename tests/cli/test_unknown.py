"""dirichlet: and observed:, from typing them to certificates."""
import copy
import json
import unittest
from fractions import Fraction

from harness import SOURCE, AliceTest

SAMPLE = SOURCE / "tests" / "data" / "certificate-v2.json"


class Stating(AliceTest):
    def parameters(self, options):
        game = self.json(f"expect {options} -n 0")["game"]
        self.assertNotIn("p", game)
        return game["dirichlet"]

    def test_counts_and_priors(self):
        for options, expected in (("-p Dirichlet:17/2,1.5,1e3", ["17/2", "3/2", "1000"]),
                                  ("-p dirichlet:2x3", ["2", "2", "2"]),
                                  ("-p observed:c(14,4,0)", ["15", "5", "1"]),
                                  ("-p observed:14,0 --prior 1/2", ["29/2", "1/2"]),
                                  ("-p observed:14,0 --prior 0,3", ["14", "3"])):
            with self.subTest(options):
                self.assertEqual(self.parameters(options), expected)

    def test_bad_input(self):
        for cause, options in (("box 2 is not positive", "dirichlet:1,0"),
                               ("entry 2 is negative", "observed:1,-1"),
                               ("x is a symbol", "dirichlet:x,1"),
                               ("percentages", "observed:70%,30%"),
                               ("look like probabilities", "observed:0.7,0.3"),
                               ("never seen", "observed:3,0 --prior 0"),
                               ("each of the 2 boxes", "observed:3,0 --prior 1,1,1"),
                               ("only with counts", "dirichlet:3,1 --prior 1"),
                               ("only with counts", "3:1 --prior 1"),
                               ("one more box", "observed:3,1 --misses")):
            self.assert_refused(2, cause, f"expect 1,1 -p {options}")
        self.assert_refused(3, "limit of 1e100", "expect 1,1 -p dirichlet:1e101,1")

    def test_files_keep_their_scale(self):
        sales = self.folder / "sales.csv"
        sales.write_text("shop,sold\nnorth,14\nsouth,4\nTotal,18\n")
        self.assertEqual(self.parameters("-p observed:@sales.csv:sold"), ["15", "5"])
        self.assertEqual(self.parameters("-p dirichlet:@sales.csv"), ["14", "4"])
        self.assertIn("north (15)", self.text("expect -p observed:@sales.csv north=1"))
        self.assert_refused(2, "observed:@sales.csv", "expect -p observed:sales.csv 1,1")
        for cause, rows in (("ambiguous", "north,1.400\nsouth,2.300"),
                            ("percentage", "north,70%\nsouth,30%")):
            sales.write_text(f"shop,sold\n{rows}\n")
            self.text("expect -p weights:@sales.csv 1,1")
            self.assert_refused(2, cause, "expect -p observed:@sales.csv 1,1")

    def test_what_needs_known_probabilities_says_so(self):
        for line in ("payoff --throws separate 2,0 1,1", "solve -n 2 --throws separate",
                     "race --throws turns 2,0 1,1", "reply -n 2 --throws separate 1,1"):
            self.assert_refused(2, "need common throws", f"{line} -p observed:3,1")
        for line in ("expect n,1", "payoff --throws common n,0 1,1", "expect 2,1 --script s.gp"):
            self.assert_refused(2, " known", f"{line} -p observed:3,1")
        for line in ("critical --by common 2,0 1,1", "cutoffs -n 2 --by expectation"):
            self.assert_refused(2, "symbol", f"{line} -p observed:3,1")


class Answers(AliceTest):
    def test_trusting_the_frequencies(self):
        text = " ".join(self.text("best -p observed:14,4,2 -n 20").split())
        self.assertIn("<18,2,0>", text)
        self.assertIn("choose <16,3,1> and promise 25.4040 throws. It really takes 30.7460", text)
        self.assertIn("real mean is infinite", " ".join(
            self.text("best -p observed:9,1 --prior 0 -n 30").split()))

    def test_infinite_means_are_explained(self):
        self.assertIn("parameter of 1 or less", self.text("expect -p observed:5,0 1,1"))
        self.assertEqual(self.json("best -p observed:5,0,0 -n 4")["optimal"], [[4, 0, 0]])
        self.assert_refused(2, "infinite mean", "best -p observed:0,0 -n 2")
        self.assertEqual(self.text("expect -p dirichlet:1/2 3 -f expr"), "0\n")
        race = "race -p dirichlet:1/3,1/3 --throws common --length"
        self.assertEqual(self.json(f"{race} 1,0 0,1")["length"]["exact"], "1")
        self.assertEqual(self.json(f"{race} 2,0 1,1")["length"]["exact"], "inf")

    def test_huge_counts_approach_known_probabilities(self):
        for line in ("expect 40,20,9", "payoff --throws common 40,20,9 41,21,7", "best -n 60",
                     "cdf 4,2,1 --at 30"):
            with self.subTest(line):
                known, *others = (self.text(f"{line} -p {p} --decimal-only -d 5 -f expr") for p in
                                  ("6:3:1", "observed:6e9,3e9,1e9", "dirichlet:6e99,3e99,1e99"))
                self.assertEqual(others, [known, known])

    def test_a_box_never_seen_waits_like_the_first_record(self):
        """With parameters 1 and b, no hit in m throws has the chance b / (b + m)."""
        row = self.json("cdf -p observed:0,6 1,0 --at 1e12")["rows"][0]
        self.assertEqual(Fraction(row["tail"]["exact"]), Fraction(7, 7 + 10**12))
        rows = self.json("quantile -p observed:0,6 1,0 --level 0.5,0.999999")["rows"]
        self.assertEqual([row["throws"] for row in rows], [7, 6999993])

    def test_equal_boxes_need_not_be_filled_evenly(self):
        for parameter, optimal in (("2", [[2, 2]]), ("1", [[4, 0], [3, 1], [2, 2]]),
                                   ("1/2", [[4, 0]])):
            answer = self.json(f"best -p dirichlet:{parameter}x2 -n 4 --within 6")
            self.assertEqual(answer["optimal"], optimal)

    def test_late_deadlines_match_a_list_of_all_allocations(self):
        for game in ("observed:9,8,6", "dirichlet:7/2,3,1/2"):
            tails = {(a, b, 6 - a - b): Fraction(self.json(
                f"cdf -p {game} {a},{b},{6 - a - b} --at 900")["rows"][0]["tail"]["exact"])
                for a in range(2, 7) for b in range(7 - a)}
            answer = self.json(f"best -p {game} -n 6 --within 900")
            self.assertEqual(answer["optimal"], [list(min(tails, key=tails.get))])

    def test_twin_boxes_give_each_reply_once(self):
        for game in ("dirichlet:11x3", "1:1:1"):
            answer = self.json(f"reply -p {game} -n 1 --throws common 3,2,3 3,0,3")
            self.assertEqual(answer["optimal"], [[1, 0, 0], [0, 0, 1]])

    def test_tables(self):
        (self.folder / "t.csv").write_text("a,b,mean\n18,16,1.94444444444444\n")
        query = "expect -p observed:{a},{b} 1,0"
        added = self.text("batch t.csv --field rows.0.throws --query", query)
        self.assertEqual(added.count("1.94444444444444"), 2)
        self.text("check t.csv --value mean --field rows.0.throws --query", query)


class Certificates(AliceTest):
    def certificate(self, question):
        self.text(question, "--certificate", "proof.json")
        return json.loads((self.folder / "proof.json").read_text())

    def assert_rejected(self, certificate, cause=""):
        answer = self.json("verify -", stdin=json.dumps(certificate), status=1)
        self.assertIn(cause, answer["reason"])

    def test_the_stored_sample_is_valid(self):
        self.assertEqual(self.json("verify", SAMPLE)["game"]["dirichlet"], ["15", "5", "3"])
        self.assertIn("With Dirichlet parameters 15, 5, 3", self.text("verify", SAMPLE))

    def test_accepts_what_is_written(self):
        for question in ("best -p observed:14,4,0 -n 40", "best -p dirichlet:1+1e-30,1+2e-30 -n 9",
                         "best -p dirichlet:1/2 -n 3", "best -p dirichlet:1,1 -n 0",
                         "solve -p dirichlet:1/2,1/3,1/20 -n 6 --throws common",
                         "solve -p observed:5,3,0 -n 5 --opponent-counters 7 --throws common"):
            with self.subTest(question):
                self.assertEqual(self.certificate(question)["version"], 2)
                self.text("verify proof.json")

    def test_rejects_another_game(self):
        sample = json.loads(SAMPLE.read_text())
        for cause, change in (("mean claimed", {"dirichlet": ["150", "50", "30"]}),
                              ("mean claimed", {"dirichlet": ["15", "1", "3"]}),
                              ("positive", {"dirichlet": ["15", "5", "0"]}),
                              ("both", {"p": ["15/23", "5/23", "3/23"]})):
            self.assert_rejected({**sample, "game": {**sample["game"], **change}}, cause)
        self.assert_rejected({**sample, "version": 1}, '"p" is missing')
        race = self.certificate("solve -p observed:14,4,2 -n 5 --throws common")
        race["game"]["rule"] = "separate"
        self.assert_rejected(race, "separate throws")

    def test_rejects_the_proof_for_the_mean_probabilities(self):
        forged = self.certificate("best -p 15:5:3 -n 20")
        allocation = ",".join(map(str, forged["proofs"][0]["strategy"][0]["allocation"]))
        mean = self.json("expect -p dirichlet:15,5,3", allocation)["rows"][0]["throws"]["exact"]
        del forged["game"]["p"]
        forged["game"]["dirichlet"] = ["15", "5", "3"]
        self.assert_rejected({**forged, "version": 2, "value": mean}, "bound does not hold")

    def test_no_grid_closes_a_better_allocation(self):
        """<2,0> is better than <1,1> by about 1e-9, which every error of a poor grid exceeds."""
        for question, near in (("best", "4+1e-9,3"), ("solve --throws common", "2+1e-9,1")):
            honest = self.certificate(f"{question} -n 2 -p dirichlet:{near}")
            proof = honest["proofs"][0]
            self.assertEqual(proof["strategy"][0]["allocation"], [2, 0])
            proof["strategy"][0]["allocation"] = [1, 1]
            proof["tree"] = [1, []] if question == "best" else [1, [], []]
            if question == "best":
                row = self.json(f"expect -p dirichlet:{near} 1,1")["rows"][0]
                honest["value"] = row["throws"]["exact"]
            grids = [(f"1/{k}", -30 * k, 30 * k) for k in (1, 2)]
            grids += [(f"{k}/10", -40, 40) for k in (7, 8, 9)]
            grids += [("1/5", first, 150) for first in (-20, -5, 0, 3, 5)]
            grids += [("1/5", -150, last) for last in (0, 5, 10, 20, 40)]
            for step, first, last in grids:
                forged = copy.deepcopy(honest)
                forged["proofs"][0]["grid"] = {"step": step, "first": first, "last": last}
                self.assert_rejected(forged, "<2,*> is closed, but its bound does not hold")


if __name__ == "__main__":
    unittest.main()
