"""cdf, quantile, race, reply and best --within, with their files, tables and plots."""
import csv
import io
import unittest
from fractions import Fraction
from xml.etree import ElementTree

from harness import AliceTest

POINTS = "race -p uniform:3 --throws common"
COMPASS = "race -p 3:2:1 --labels north,south,east --throws common"
CLASS = [("Ann", [3, 2, 1]), ("Bo", [4, 2, 0]), ("Cy", [2, 2, 2])]


def exact(rows, key):
    return [row[key]["exact"] for row in rows]


class Times(AliceTest):
    def test_times_count_all_throws_in_the_order_typed(self):
        rows = self.json("cdf -p 1/2 1,1 --at 3,0..2,3")["rows"]
        self.assertEqual([row["throws"] for row in rows], [3, 0, 1, 2, 3])
        self.assertEqual(exact(rows, "cdf"), ["3/4", "0", "0", "1/2", "3/4"])
        self.assertEqual(exact(rows, "tail"), ["1/4", "1", "1", "1/2", "1/4"])

    def test_pmf_ends_with_the_throws(self):
        rows = list(csv.reader(io.StringIO(self.text("pmf -p 1/2 2,1 --upto 1 -f csv"))))
        self.assertEqual([row[-1] for row in rows], ["throws", "3", "4"])

    def test_a_closed_form(self):
        self.assertEqual(self.text("cdf -p p 2,0 --at 2 -f expr"), "p^2\n")

    def test_a_tiny_tail_keeps_its_digits(self):
        for game in ("-p 1/2 1,1 --at 1001", "-p 1/2 --misses 1 --at 1000"):
            self.assertEqual(self.text(f"cdf {game} --decimal-only --field tail.decimal"),
                             "9.33263618503219e-302\n")

    def test_many_like_boxes(self):
        line = "cdf -p uniform:100 2x37,1x50,0x13 --at 200,600,5000 -d 30"
        exactly, rounded = ([(row["cdf"]["decimal"], row["tail"]["decimal"])
                             for row in self.json(line + more)["rows"]]
                            for more in ("", " --decimal-only"))
        self.assertEqual(exactly, rounded)

    def test_quantiles(self):
        for game, throws in [("-p 3% 1,0", [23, 76, 152]),
                             ("-p 1/2 1,1 --level 0,3/4,1", [0, 3, None]),
                             ("-p 1e-9 --misses 1 --level 50%", [693147181]),
                             ("-p 1,0 4,0 --level 1", [4]), ("-p 1,0 1,1 --level 0.1", [None]),
                             ("-p 1/2 1,0 --level 1-1e-300", [997])]:
            self.assertEqual([row["throws"] for row in self.json(f"quantile {game}")["rows"]],
                             throws)

    def test_refusals(self):
        for status, cause, line in [
                (2, "--at TIMES is missing", "cdf -p 0.4 1,1"),
                (2, "whole number", "cdf -p 0.4 1,1 --at 2.5"),
                (2, "write 1000", "cdf -p 0.4 1,1 --at 1,000"),
                (2, "--at", "cdf -p 0.4 1,1 --at 3,"),
                (2, "is empty", "cdf -p 0.4 1,1 --at 5..3"),
                (3, "at most 100000", "cdf -p 0.4 1,1 --at 0..1e9"),
                (3, "--decimal-only", "cdf -p 1e-9 1,0 --at 1e9"),
                (2, "from 0 to 1", "quantile -p 0.4 1,1 --level 90"),
                (2, "write 1000", "quantile -p 0.4 1,1 --level 0,01"),
                (2, "symbol p", "quantile -p p 1,1"),
                (3, "past the limit", "quantile -p 1e-30 1,0"),
                (2, "two or more", "race -p 0.4 --throws common 1,1"),
                (2, "or turns", "race -p 0.4 --throws both 1,1 2,0"),
                (2, "2 players, but 1", "race -p 0.4 --throws common 1,1 2,0 --names A"),
                (2, "named 'A'", "race -p 0.4 --throws common 1,1 2,0 --names A,A"),
                (2, "opponent", "reply -p 0.4 -n 2 --throws common"),
                (2, "symbol p", "reply -p p -n 2 --throws common 1,1"),
                (3, "sure to lose", "reply -p 2d6 -n 20 --throws common 0x11"),
                (2, "--within", "best -p 0.4 -n 2 --within 3 --top 2")]:
            self.assert_refused(status, cause, line)


class Races(AliceTest):
    def test_the_problem_of_points(self):
        players = self.json(f"{POINTS} 1,0,0 0,2,0 0,0,2")["players"]
        self.assertEqual(exact(players, "win"), ["17/27", "5/27", "5/27"])

    def test_a_six_before_a_seven(self):
        players = self.json("race -p 2d6 --throws turns 6=1 7=1")["players"]
        self.assertEqual(exact(players, "share"), ["30/61", "31/61"])

    def test_two_players_agree_with_payoff(self):
        for throws in ("common", "separate"):
            game = f"-p 2d6 --throws {throws} 6=2,7=2,8=1 5=1,7=2,8=2"
            payoff = self.json(f"payoff {game}")
            first, second = self.json(f"race {game}")["players"]
            self.assertEqual([first["win"], first["tie"], second["win"]],
                             [payoff["win"], payoff["draw"], payoff["loss"]])

    def test_decimals_agree_with_exact_values_in_a_larger_game(self):
        for throws, game in [("common", "-p 2d6 6=4,7=4,8=4 5=3,6=3,7=3,8=3 2=1,7=6,9=5 7=9,12=3"),
                             ("separate", "-p 3:2:1 6,4,2 7,4,1 4,4,4")]:
            line = f"race {game} --throws {throws} --length -d 40 -f csv"
            tables = [list(csv.DictReader(io.StringIO(self.text(line + more))))
                      for more in ("", " --decimal-only")]
            for key in ("win", "tie", "share", "length", "last"):
                self.assertEqual(*([row[key] for row in table] for table in tables))

    def test_replies_list_every_tie(self):
        answer = self.json("reply -p 6:2 -n 3 --throws common 0,2 2,1")
        self.assertEqual((answer["optimal"], answer["share"]["exact"]), ([[3, 0], [2, 1]], "27/64"))
        answer = self.json("reply -p 1/2 -n 3 --throws common 2,0 0,2")
        self.assertEqual((answer["optimal"], answer["share"]["exact"]), ([[2, 1], [1, 2]], "1/8"))
        answer = self.json("reply -p 1:1:0 -n 3 --throws common 2,0,0 0,2,0 1,1,0")
        self.assertEqual((len(answer["optimal"]), answer["share"]["exact"]), (10, "0"))
        answer = self.json("reply -p uniform:3 -n 2 --throws turns 1,1,0")
        self.assertEqual(answer["optimal"], [[1, 1, 0], [1, 0, 1], [0, 1, 1]])

    def test_best_within(self):
        answer = self.json("best -p 2:1:1 -n 2 --within 2")
        self.assertEqual((answer["optimal"], answer["count"], answer["chance"]["exact"]),
                         ([[2, 0, 0], [1, 1, 0]], "3", "1/4"))
        answer = self.json("best -p 2d6 -n 100 --within 99")
        self.assertEqual((answer["count"], answer["chance"]["exact"]), (answer["allocations"], "0"))

    def test_check_and_batch(self):
        for query, right in [("cdf -p 1/2 1,1 --at {x}", "0.75"),
                             ("quantile -p 1/2 {x},0 --level 1/2", "5"),
                             ("race -p 1/2 --throws common {x},0 0,1", "0.125"),
                             ("reply -p 1/2 -n {x} --throws common 0,1", "0.125"),
                             ("best -p 1/2 -n 2 --within {x}", "0.75")]:
            for value, status in [(right, 0), ("6", 1)]:
                self.text("check - --value v --query", query, stdin=f"x,v\n3,{value}\n",
                          status=status)
            output = self.text("batch - --query", query, stdin="x\n3\n")
            self.assertEqual(Fraction(output.split()[-1].split(",")[1]), Fraction(right))


class Leagues(AliceTest):
    def players(self, table, game=COMPASS):
        return [(row["name"], row["allocation"])
                for row in self.json(game, "@-", stdin=table)["players"]]

    def test_layouts(self):
        for table in [
                "Ann,3,2,1\nBo,4,2,0\nCy,2,2,2\n",
                "Pupil;east;north;south\nAnn;1;3;2\nBo;;4;2\nCy;2;2;2\n",
                "name,north,south,east,Total\nAnn,3,2,1,6\nBo,4,2,0,6\nCy,2.0,2.0,2.0,6\n",
                '"","name","north","south","east"\n"1","Ann",3,2,1\n"2","Bo",4,2,0\n'
                '"3","Cy",2,2,2\n',
                "    north south east\nAnn 3 2 1\nBo 4 2 0\nCy 2 2 2\n",
                "  name north south east\n0 Ann 3 2 1\n1 Bo 4 2 0\n2 Cy 2 2 2\n",
                "|who|north|south|east|\n|---|---|---|---|\n|Ann|3|2|1|\n|Bo|4|2|0|\n|Cy|2|2|2|\n",
                'name,allocation\nAnn,"3,2,1"\nBo,"north=4,south=2"\nCy,<2,2,2>\n']:
            with self.subTest(table):
                self.assertEqual(self.players(table), CLASS)

    def test_dice_head_the_columns(self):
        for header in ("name,3,2,4", "name,X3,X2,X4", ",3,2,4"):
            self.assertEqual(self.players(f"{header}\nAnn,2,1,0\nBo,1,1,1\n",
                                          "race -p 2d2 --throws turns"),
                             [("Ann", [1, 2, 0]), ("Bo", [1, 1, 1])])

    def test_a_file_that_could_be_misread_is_refused(self):
        for cause, table, game in [
                ("has no players", "", COMPASS),
                ("3 cells", "Ann,3,2,1\nBo,4,2\n", COMPASS),
                ("'two'", "Ann,3,2,1\nBo,4,two,0\n", COMPASS),
                ("header", "Ann,3,two,1\nBo,4,2,0\nCy,2,2,2\n", POINTS),
                ("header", "Ann,absent,,\nBo,4,2,0\nCy,2,2,2\n", POINTS),
                ("2 counts", "Ann 3,2,1\nBo 4,2,0\n", POINTS),
                ("'1.5'", "Ann,3,2,1\nBo,4,1.5,0\n", COMPASS),
                ("write 0", "Ann,3,2,1\nBo,,,\n", COMPASS),
                ("label 'west'", "name,north,south,west\nAnn,3,2,1\nBo,4,2,0\n", COMPASS),
                ("two columns", "name,north,south,Xnorth\nAnn,3,2,1\nBo,4,2,0\n", COMPASS),
                ("sum to 6", "name,north,south,total\nAnn,4,2,7\nBo,4,2,6\n", COMPASS),
                ("remove that row", "Ann,3,2,1\nBo,4,2,0\nTotal,7,4,1\n", COMPASS),
                ("player's name", "3,2,1,6\n4,2,0,6\n", COMPASS),
                ("named 'Ann'", "Ann,3,2,1\nAnn,4,2,0\n", COMPASS),
                ("4 counts", "Ann,3,2,1,6\nBo,4,2,0,6\n", COMPASS),
                ("header or a player", "Nom,2,3,4\nAnn,1,1,0\nBo,0,2,0\n",
                 "race -p 2d2 --throws common"),
                ("header or a player", "Team,3,2,1\nAnn,1,1,0\nBo,0,2,0\n", POINTS)]:
            with self.subTest(table):
                (self.folder / "class.csv").write_text(table)
                self.assert_refused(2, cause, game, "@class.csv")
        self.assert_refused(2, "no others", COMPASS, "@class.csv", "1,1,1")

    def test_the_table_is_ranked_and_names_stay_text(self):
        table = '"Low, Al",0,2,0\nZoë & <b>,1,0,0\n"A ""Q""",0,0,2\n'
        for more in ("", "--decimal-only"):
            rows = csv.DictReader(io.StringIO(self.text(f"{POINTS} @- -f csv {more}", stdin=table)))
            self.assertEqual([(row["rank"], row["name"]) for row in rows],
                             [("1", "Zoë & <b>"), ("2", "Low, Al"), ("2", 'A "Q"')])
        self.assertIn(r"\&", self.text(f"{POINTS} @- -f latex", stdin=table))

    def test_a_reply_to_a_file(self):
        line = "reply -p 3:2:1 -n 6 --throws common"
        self.assertEqual(self.json(line, "@-", stdin="Ann,3,2,1\nBo,4,2,0\n"),
                         self.json(f"{line} 3,2,1 4,2,0"))


class Plots(AliceTest):
    def painted(self, line, attribute, colour):
        """The points of each path whose colour begins with these percentages."""
        self.skip_without_cairo(self.run_alice(f"plot {line} -o figure.svg").stderr)
        for element in ElementTree.parse(self.folder / "figure.svg").iter():
            style = element.get("style", "")
            paint = element.get(attribute, "") + style.partition(f"{attribute}:")[2]
            if paint.replace(" ", "").startswith(f"rgb({colour}") and "d" in element.attrib:
                numbers = [float(word) for word in element.get("d").split() if not word.isalpha()]
                yield list(zip(numbers[::2], numbers[1::2]))

    def test_bars_are_in_proportion_to_the_shares(self):
        bars = self.painted(f"{POINTS} 0,2,0 1,0,0 0,0,2", "fill", "0%,44")
        widths = [max(x for x, _ in bar) - min(x for x, _ in bar) for bar in bars]
        self.assertEqual([round(17 * width / widths[0], 1) for width in widths], [17, 5, 5])

    def test_distributions_share_an_axis_of_throws(self):
        first, second = (next(self.painted("pmf -p 1/2 1,0 1,1 --upto 4", "stroke", colour))
                         for colour in ("0%,44", "83."))
        self.assertEqual((first[0][1], first[1][0]), (second[1][1], second[1][0]))


if __name__ == "__main__":
    unittest.main()
