"""Stating a game: files of probabilities, what people type first, and the game in the answer."""
import os
import random
import subprocess
import unittest
from fractions import Fraction

from harness import AliceTest, needs, python_with

SHOPS = ["north", "south", "east"]

# Each script writes every vector in the folder in every way, to NAME.WAY. A way that begins with
# "named" keeps the labels, and one that ends in "?" has two readings for some vectors.
R_WRITERS = r"""
for (file in Sys.glob("*.source")) {
    source <- read.delim(file, quote = "", colClasses = c("character", "numeric"))
    v <- source$value
    named <- setNames(v, source$name)
    d <- data.frame(shop = source$name, count = v)
    to <- function(way) sub("source", way, file)
    keep <- function(way, x) writeLines(capture.output(x), to(way))
    options(width = 50)
    keep("print", v)
    keep("named_print", named)
    keep("named_table", as.table(named))
    keep("named_margins", addmargins(as.table(named)))
    keep("named_frame", d)
    keep("named_bare_frame", print(d, row.names = FALSE))
    keep("named_cbind", cbind(named))
    keep("matrix", matrix(v))
    writeLines(paste("##", capture.output(v)), to("knitted"))
    writeLines(c("```", paste("##", capture.output(named)), "```"), to("named_knitted"))
    dput(v, to("dput"))
    dput(named, to("named_dput"))
    cat(v, file = to("cat"))
    cat(v, file = to("cat_commas"), sep = ",")
    cat(v, file = to("cat_lines?"), sep = "\n")
    cat(v, file = to("cat_fill?"), fill = 40)
    write(v, to("write?"))
    write.csv(v, to("csv"))
    write.csv(v, to("bare_csv"), row.names = FALSE)
    write.csv(named, to("named_csv"))
    write.csv(d, to("named_frame_csv"))
    write.csv(as.table(named), to("named_table_csv"))
    write.csv(t(named), to("named_row_csv"))
    write.csv2(named, to("named_csv2"))
    write.csv2(v, to("bare_csv2"), row.names = FALSE)
    write.table(v, to("table"))
    write.table(named, to("named_write_table"))
    write.table(d, to("named_tabs"), sep = "\t", quote = FALSE)
    write.table(d, to("named_headless"), sep = ",", row.names = FALSE, col.names = FALSE)
}
"""
PYTHON_WRITERS = r"""
import glob, json, warnings
import numpy, pandas
warnings.simplefilter("ignore")
pandas.set_option("display.precision", 10)
for file in glob.glob("*.source"):
    source = pandas.read_csv(file, sep="\t", dtype={"name": str}, float_precision="round_trip")
    x = source["value"].to_numpy()
    s = pandas.Series(x, index=pandas.Index(source["name"], name="shop"), name="count")
    d = s.reset_index()
    margins = pandas.pivot_table(d, "count", "shop", aggfunc="sum", margins=True, sort=False)
    for way, text in {
        "list": str(x.tolist()), "tuple": str(tuple(x)), "json": json.dumps(x.tolist(), indent=1),
        "print": str(x), "repr": repr(x), "column": str(x[:, None]), "row": repr(x[None, :]),
        "named_dict": str(s.to_dict()), "named_json": s.to_json(double_precision=15),
        "named_frame_json": s.to_frame().to_json(double_precision=15),
        "csv": pandas.Series(x).to_csv(), "bare_csv": s.to_csv(index=False),
        "print_series": str(pandas.Series(x)), "print_frame": str(pandas.DataFrame(x)),
        "row_csv": pandas.DataFrame([x]).to_csv(), "named_csv": s.to_csv(),
        "named_headless": s.to_csv(header=False), "named_frame_csv": d.to_csv(),
        "named_semicolons": s.to_csv(sep=";", decimal=","), "named_tabs": s.to_csv(sep="\t"),
        "named_series": str(s), "named_string": s.to_string(), "named_frame": str(d),
        "named_indexed": str(s.to_frame()), "named_row": s.to_frame().T.to_csv(),
        "named_margins": margins.to_csv(), "unnamed_column?": s.rename(0).to_csv(),
    }.items():
        open(file.replace("source", way), "w", encoding="utf-8").write(text + "\n")
    numpy.savetxt(file.replace("source", "savetxt?"), x)
    numpy.savetxt(file.replace("source", "savetxt_row"), [x], delimiter=",")
    numpy.savetxt(file.replace("source", "savetxt_indexed"), numpy.c_[range(len(x)), x],
                  header="box count")
"""


class Files(AliceTest):
    def game(self, argument, content, *more):
        (self.folder / "t").write_bytes(content if isinstance(content, bytes) else content.encode())
        return self.json("best -n 0 -p", argument, *more)["game"]

    def assert_all_read(self, argument, labels, contents):
        for content in contents:
            with self.subTest(content):
                self.assertEqual(self.game(argument, content),
                                 {"p": ["7/10", "1/5", "1/10"], "labels": labels})

    def assert_all_refused(self, argument, cases):
        for cause, content in cases:
            with self.subTest(content):
                (self.folder / "t").write_text(content)
                self.assert_refused(2, cause, "best -n 0 -p", argument)

    def test_probabilities(self):
        self.assert_all_read("@t", None, [
            "0.7\n0.2\n0.1\n", "0.7,0.2,0.1", "0,7;0,2;0,1;\r\n", "0,7\n0,2\n0,1\n", "0,7 0,2 0,1",
            "7/10 1/5 1/10", "70%\t20%\t10%".encode("utf-16"), "7:2:1\n", "(0.7, 0.2, 0.1)",
            "Chances in 2024\n\nthe probability\n0.7\n\n0.2\n1E-1\n", "p;0,700;0,200;0,100",
            '"","x"\n"1",0.7\n"2",0.2\n"3",0.1\n', ",0\n0,0.7\n1,0.2\n2,0.1\n", "0.7 0.2\n0.1\n",
            "p,note\n0.7,x\n0.2,\n0.1,x\n", "c(0.7,\n  0.2, 0.1)\n", "{0.7, 0.2, 0.1}", "<7:2:1>",
            "p <- c(0.7, 0.2, 0.1)", "p = [0.7; 0.2; 0.1];", "(0,7; 0,2; 0,1)",
            "[1] 0.7 0.2\n[3] 0.1",
            "[np.float64(0.7), Fraction(1, 5), mpf('0.1')]",
            "array([0.7, 0.2, 0.1], dtype=float32)",
            "np.float64(0.7)\nnp.float64(0.2)\nnp.float64(0.1)\n", "7.0d-1\n2.0 E-1\n0.1\n"])
        self.assert_all_read("@t", SHOPS, [
            "north,south,east\n0.7,0.2,0.1\n", "box,p\nnorth,0.7\nsouth,0.2\neast,0.1\nTotal,1\n",
            '"north" "south" "east"\n"1" 0.7 0.2 0.1\n', "north 0,7\nsouth 0,2\neast 0,1\n",
            "p,box\n0.7,north\n0.2,south\n0.1,east\n", "north,south,east,Sum\n0.7,0.2,0.1,1\n"])
        self.assert_all_read("@t", ["2", "3", "4"], [
            "sum;p\n2;0,7\n3;0,2\n4;0,1\n", "box,2,3,4\np,0.7,0.2,0.1\n", "2,0.7\n3,0.2\n4,0.1\n"])

    def test_weights(self):
        self.assert_all_read("weights:@t", None, [
            "count\n14\n4\n2\n", "14,4,2", "c(14L, 4L, 2L)", "weight\n3,5\n1\n0,5\n",
            "count 14 4 2",
            "14, 4,\n2\n", "p =\n\n  14   4   2\n",
            "1.400\n0.400\n0.200", "7.000\n2.000\n1.000\n", "14\n\n4\n\n2\n",
            "n\n1,400,000\n400,000\n200,000"])
        self.assert_all_read("weights:@t", SHOPS, [
            "shop,count\nnorth,14\nsouth,4\neast,2\nAll,20\n", "north,14\nsouth,4\neast,2\n,20\n",
            "Sales 2024\nshop;count\nGrand Total;20\nnorth;14\nsouth;4\neast;2\n",
            "Sales,by shop\n\nshop,count\nnorth,14\n,\nsouth,4\neast,2\n",
            "shop;count\nnorth;1 400\nsouth;400\neast;200\n",
            "id,shop,n\n1,north,7\n2,south,2\n3,east,1",
            "col_0,count,All\nnorth,14,14\nsouth,4,4\neast,2,2\nAll,20,20\n",
            "| shop | n |\n|---|--:|\n| north | 14 |\n| south | 4 |\n| east | 2 |\n",
            "\\begin{tabular}{lr}\nshop & n \\\\ \\hline\n"
            "north & 14 \\\\\nsouth & 4 \\\\\neast & 2\n"
            "\\end{tabular}\n", "north: 14\nsouth: 4\neast: 2\n",
            "Counter({'north': 14, 'south': 4, 'east': 2})",
            "# A tibble: 3 x 2\n  shop      n\n  <chr> <int>\n"
            "1 north    14\n2 south     4\n3 east      2\n",
            'structure(c(north = 14L, south = 4L, east = 2L), dim = 3L, '
            'dimnames = structure(list(\n'
            ''
            ''
            '    c("north", "south", "east")), names = ""), class = "table")\n'])
        self.assert_all_read("weights:@t", ["1", "2", "3"], [
            "box,count\n1,14\n2,4\n3,2\n", "1 14\n2 4\n3 2\n", "x\n 1  2  3 \n14  4  2 \n",
            "count,box\n14,1\n4,2\n2,3\n", "box,,n\n1,,14\n2,,4\n3,,2\n",
            "box,0\n1,14\n2,4\n3,2\n", "a,b\n1,14\n2,4\n3,2\nTotal,20\n", "1,2,3\n14,4,2\n"])
        self.assert_all_read("weights:@t", ["7", "12", "2"], ["sum,count\n7,14\n12,4\n2,2\n"])
        self.assert_all_read("weights:@t", ["New York", "Oslo", "Le Mans"],
                             ["city n\nNew York 14\nOslo 4\nLe Mans 2\n"])

    def test_a_chosen_column(self):
        table = "shop;chance;Count\nnorth;0,7;14\nsouth;0,2;4\neast;0,1;2\nTotal;1;20\n"
        for argument in ["@t:chance", "@t:2", "weights:@t:count", "weights:@t:3"]:
            self.assert_all_read(argument, SHOPS, [table])
        self.assert_all_read("weights:@t:2", None,
                             ["5,14\n9,4\n7,2\n", ",1,2\n0,5,14\n1,9,4\n2,7,2\n"])
        self.assert_all_read("weights:@t:0", None, ["0\n14\n4\n2\n"])
        self.assert_all_read("weights:@t:b", None, ["# a b\n5 14\n9 4\n7 2\n"])
        self.assert_all_read("weights:@t:2024", SHOPS, ["shop,2024\nnorth,14\nsouth,4\neast,2\n"])
        self.assert_all_read("weights:@t:seen", SHOPS,
                             [",north,south,east\nseen,14,4,2\ndue,1,1,1\n"])
        self.assert_all_refused("weights:@t:n", [
            ("no column 'n'; it has 2: 'a', 'b'", "a,b\n1,2\n3,4\n"), ("twice", "n,n\n1,2\n3,4\n"),
            ("line 3: a box has no number", "a,n\n1,2\n3,\n5,6\n"), ("one list", "c(1, 2)")])

    def test_nothing_is_dropped(self):
        self.assert_all_refused("@t", [
            ("no numbers", "\n"), ("'a,b' is not a number", "a,b\n"),
            ("line 2: 'NA' is not a number", "p\nNA\n0.5\n0.5\n"),
            ("line 1: 'NA' is not a number", "NA\n0.5\n0.5\n"),
            ("'NaN' is not a number", "NaN,0.5,0.5\n"), ("'x' is not a number", "0.5,0.5,x\n"),
            ("weights:@t", "7\n2\n1\n"), ("--misses", "0.1\n0.2\n"),
            ("line 2: 'O.2' is not a number", "0.7\nO.2\n0.1\n"), ("9/10", "box,p\n0,0.5\n1,0.4\n"),
            ("line 2: a box has no number", "box,p\na,\nb,0.5\nc,0.5\n"),
            ("line 2: '...' is not", "[0.5,\n ..., 0.5]"),
            ("go on with [3]", "[1] 0.5 0.5\n[1] 1\n")])
        self.assert_all_refused("weights:@t", [
            (cause, f"{head}north,{cell}\nsouth,400\neast,25\n")
            for head, cause in [("shop,count\n", "line 2"), ("", "line 1")]
            for cell in ["", "about 1400", "14?", "NA", "#REF!", "-", "-3", "l4", "1400 kg"]] + [
            ("line 3: 'many'", "shop,count\nnorth,14\nsouth,many\neast,2\n"),
            ("line 2: 'many'", "count\nmany\n4\n2\n"), ("line 1", "about 1400\n400\n25\n"),
            ("line 3: a blank", "count\n14\n\n4\n2\n"), ("line 2: a blank", "count\n\n4\n2\n"),
            ("line 3: a box has no number", 'count\n14\n""\n2\n'), ("no number", "14,,2\n"),
            ("no number", "a,b,c\n14,4\n"), ("no number", "a,b,c\n,4,2\n"), ("no number", ",4,2\n"),
            ("@FILE:many", "a,b,c\nmany,4,2\n"), ("line 3", "1 14\n2 4\n3\n"),
            ("line 4", "shop,count\nnorth,14\nsouth,4\neast\n"),
            ("line 3", "a,n\nx,1\ny,2,5\nz,3\n"),
            ("line 4: 'Total' is not the sum", "a,n\nx,14\ny,4\nTotal,20\n"),
            ("'Mean'", "a,n\nx,14\ny,4\nMean,9\n"), ("on line 2 too", "a,n\nx,14\ny,4\nx,2\n"),
            ("@FILE:1", "id,shop,qty\n1,north,1 kg\n2,south,3 kg\n"), ("@FILE:1", "1,$14\n2,$4\n"),
            ("3 cells", "shop,n\nnorth,1,400\nsouth,2,400\n"), ("comment", "a,1\n#b,2\nc,4\n"),
            ("percentages", "70%\n20\n10\n"), ("quote", 'a,n\n"x,14\ny,4\n'),
            ("two weights", "14\n")])

    def test_two_readings_are_refused(self):
        self.assert_all_refused("weights:@t", [
            ("decimal marks", "1,14\n2,4\n3,2\n"), ("decimal marks", "14,3\n4,7\n2,9\n"),
            ("decimal marks", "x\n1,14\n2,4\n3,2\n"), ("@FILE:COLUMN", "0.5,0.1\n0.5,0.9\n"),
            ("(count, weight)", "count,weight\n1,14\n2,4\n3,2\n"),
            ("(a, b)", "a,b\n5,14\n9,4\n7,2\n"),
            ("line 2: '1.400' is ambiguous", "shop;count\nnorth;1.400\nsouth;400\neast;25\n"),
            ("'1,400' is ambiguous", 'shop,count\nnorth,"1,400"\nsouth,400\n'),
            ("'1.400' is ambiguous", "1.400\n400\n"),
            ("one number or two", "1 400\n2 300\n3 100\n"),
            ("@FILE:0", "0\n14\n4\n"), ("@FILE:0", "shop,0\nnorth,14\nsouth,4\n"),
            ("@FILE:2024", "shop,2024\nnorth,14\nsouth,4\n"), ("R's range", "1:3\n"),
            ("sum of the others", "14\n4\n2\n20\n"), ("brackets", "1 2 3 4 5\n6 5 4 3 2\n"),
            ("not a number", "[[1, 2], [3, 4]]"), ("matrix", "[1,2;3,4]")])
        (self.folder / "t").write_text("1\n" * 30000)
        self.assert_refused(3, "at most 10000", "expect -p @t 1,1")

    def test_files_with_misses_opponents_and_queries(self):
        self.assertEqual(self.game("@t", "item,rate\n\"a, {b}\",0.25\n", "--misses"),
                         {"p": ["1/4"], "labels": ["a, {b}"], "miss": "3/4"})
        (self.folder / "rows").write_text("k\n2\n")
        self.assertEqual(self.text("batch rows --exact --field throws --query",
                                   "expect -p @t --misses {k}"), "k,throws\n2,8\n")
        (self.folder / "q").write_text("b,1\na,3\n")
        self.assertEqual(
            self.json("payoff -p 1:1 --labels a,b -q weights:@q --by separate a=1 a=1")["value"],
            self.json("payoff -p 1/2 -q 3/4 --throws separate 1,0 1,0")["value"])
        self.assert_refused(2, "different labels",
                            "matrix -p 1:1 --labels a,b -q weights:@q --throws separate a=1 b=1")


class RealTools(AliceTest):
    def assert_round_trips(self, *command):
        chance = random.Random(os.environ.get("ALICE_TEST_SEED", "1"))
        vectors = {}
        for index in range(6 * int(os.environ.get("ALICE_TEST_MULTIPLIER", "1"))):
            length = chance.choice([3, 5, 10, 11, 23])
            values = [chance.randint(1, 10 ** chance.randint(1, 3)) for _ in range(length)]
            if index % 3:
                values = [(value + 200) / (sum(values) + 200 * length) for value in values]
            names = [f"{chance.choice(SHOPS + ['Malmö'])}{chr(97 + i)}" for i in range(length)]
            if index % 2:
                names = [str(2 * i + 2) for i in range(length)]
            vectors[f"v{index}"] = names, values
            (self.folder / f"v{index}.source").write_text(
                "name\tvalue\n" + "".join(f"{n}\t{v!r}\n" for n, v in zip(names, values)), "utf-8")
        subprocess.run(command, cwd=self.folder, check=True,
                       env={**os.environ, "LC_ALL": "C.UTF-8"})
        files = [path for path in self.folder.iterdir() if path.suffix != ".source"]
        self.assertGreater(len(files), 25 * len(vectors))
        for path in files:
            names, values = vectors[path.stem]
            is_weights, way = isinstance(values[0], int), path.suffix[1:]
            argument = f"{'weights:' if is_weights else ''}@{path.name}"
            # Two columns of whole numbers need a heading to say which holds the weights.
            may_refuse = way.endswith("?") or (is_weights and names[0] == "2" and "headless" in way)
            with self.subTest(way, content=path.read_text("utf-8")):
                if may_refuse and self.run_alice("best -n 0 -p", argument).returncode == 2:
                    continue
                game = self.json("best -n 0 -p", argument)["game"]
                self.assertEqual(len(game["p"]), len(values))
                for got, value in zip(game["p"], values):
                    self.assertLessEqual(abs(Fraction(got) - Fraction(value)
                                             / Fraction(sum(values))),
                                         0 if is_weights else 1e-6)
                if way.startswith("named"):
                    self.assertEqual(game["labels"], names)

    @needs("Rscript")
    def test_vectors_from_r(self):
        (self.folder / "write.source.R").write_text(R_WRITERS)
        self.assert_round_trips("sh", "-c", "Rscript write.source.R && rm write.source.R")

    def test_vectors_from_pandas_and_numpy(self):
        python = python_with("pandas")
        if not python and not os.environ.get("CI"):
            self.skipTest("needs pandas")
        self.assert_round_trips(python, "-c", PYTHON_WRITERS)


class Statement(AliceTest):
    def test_every_answer_about_a_game_states_it(self):
        two, three = ["p", "1-p"], ["p1", "p2", "p3"]
        self.text("best -p 3:1 -n 2 --certificate proof")
        for line, p in [("expect -p p 1,1", two), ("pmf -p p --upto 1 1,1", two),
                        ("payoff -p p --throws common 2,0 1,1", two),
                        ("verify proof", ["3/4", "1/4"]),
                        ("matrix -p p --throws common -n 1", two), ("cutoffs -n 2 --by mean", two),
                        ("critical -p p --by common 2,0 1,1", two),
                        ("saddle -p p -q q 2,0 1,1", two),
                        ("solve -p 3:1 -n 2 --throws common", ["3/4", "1/4"]),
                        ("boundary -p p1,p2,p3 --by mean 2,0,0 1,1,0", three),
                        ("map -n 1 --by common --undecided 0.5", three)]:
            game = self.json(line)["game"]
            self.assertEqual((game["p"], game["labels"], game.get("q")),
                             (p, None, ["q", "1-q"] if "-q" in line else None), line)
        self.assertNotIn("game", self.json("eval betainc 1 1 1/2"))

    def test_text_and_latex_show_the_reading(self):
        (self.folder / "t").write_text("box,count\nR&D,14\n$x_1$,4\n\\end,2\n")
        text = self.text("best -p weights:@t -n 10")
        self.assertIn("R&D (7/10), $x_1$ (1/5), \\end (1/10)", text)
        self.assertIn("<9,1,0>", text)
        self.assertIn(r"\text{R\&D},\ \text{\$x\_1\$},\ \text{\textbackslash{}end}",
                      self.text("best -p weights:@t -n 10 -f latex"))
        (self.folder / "t").write_text("0.75\n0.25\n")
        self.assertIn("probabilities 3/4, 1/4.", self.text("expect -p @t 1,1"))
        self.assertIn("boxes: -1, 0, 1.", self.text("expect -p d2-d2 -1=1"))

    def test_rounded_decimals_are_noted(self):
        run = self.run_alice("expect -p 0.3333333,0.3333333,0.3333333 1,1,1 --field throws")
        self.assertEqual(run.stdout, "11/2\n")
        self.assertIn("sum to 0.9999999,", run.stderr)
        self.assertEqual(self.run_alice("expect -p 0.3333333,0.6666667 1,1").stderr, "")

    def test_what_one_types_first(self):
        self.assertEqual(self.text("cutoffs -n 3 --throws mean"),
                         self.text("cutoffs -n 3 --by expectation"))
        self.assertEqual(self.text("payoff -p p --by common 2,0 1,1"),
                         self.text("payoff -p p --throws common 2,0 1,1"))
        (self.folder / "probs").write_text("0.5\n0.5\n")
        self.assertIn("write -p @probs", self.run_alice("expect -p probs 1,1").stderr)
        for cause, line in [("write -p @probs.csv", "expect -p probs.csv 1,1"),
                            ("write -p weights:@a.csv:n", "expect -p weights:a.csv:n 1,1"),
                            ("write -p @./probs", "expect -p ./probs 1,1"),
                            ("use solve", "best -p 0.4 -n 2 --throws common"),
                            ("use best", "solve -p 0.4 -n 2 --by mean")]:
            self.assert_refused(2, cause, line)
        loop = self.run_alice("cutoffs -n 2..3 --by common -p 1:x^2 -f expr").stderr
        loop = loop.split("type: ")[1].splitlines()[0]
        self.assertEqual(self.shell(loop).stdout,
                         "".join(self.text(f"cutoffs -n {n} --by common -p 1:x^2 -f expr")
                                 for n in (2, 3)))

    def test_decimals_are_advised_only_where_they_can_help(self):
        for line, helps in [("expect -p zipf:60 1x60", True),
                            ("expect -p zipf:60 9x60 --decimal-only --effort 1e-12", False),
                            ("payoff -p p --throws separate 7000,3000 5000,5000", False),
                            ("solve -p zipf:20 -n 60 --throws common --certificate c --effort 1e-2",
                             False)]:
            run = self.run_alice(line)
            self.assertEqual((run.returncode, "--decimal-only" in run.stderr), (3, helps), line)


if __name__ == "__main__":
    unittest.main()
