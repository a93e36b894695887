"""Real R, pandas and NumPy: the tables that they write."""
import json
import os
import random
import subprocess
import unittest
from fractions import Fraction

from harness import AliceTest, needs, python_with


# Each script writes every table in the folder in every way, to TABLE.named.WAY if the columns keep
# their names, and otherwise to TABLE.N.WAY, where N columns come before them.
R_WRITERS = r"""
for (file in Sys.glob("*.source")) {
    d <- read.delim(file, check.names = FALSE, quote = "", colClasses = c(a = "numeric"))
    numbers <- d[names(d) != "note"]
    to <- function(way) sub("source", way, file)
    keep <- function(way, lines) writeLines(lines, to(way))
    options(digits = 15, width = 200)
    write.csv(d, to("named.csv"))
    write.csv(d, to("named.bare_csv"), row.names = FALSE)
    write.csv(d, to("1.csv"))
    write.csv2(d, to("named.csv2"))
    write.csv2(d, to("0.csv2"), row.names = FALSE)
    write.table(d, to("named.table"))
    write.table(d, to("named.tabs"), sep = "\t", quote = FALSE)
    write.table(d, to("named.decimal_commas"), dec = ",")
    write.table(d, to("1.table"), col.names = FALSE)
    write.table(d, to("0.commas"), col.names = FALSE, row.names = FALSE, sep = ",")
    write.table(d, to("0.decimal_commas"), col.names = FALSE, row.names = FALSE, dec = ",")
    keep("named.print", capture.output(d))
    keep("named.bare_print", capture.output(print(d, row.names = FALSE)))
    keep("named.knitted", c("```", paste("##", capture.output(d)), "```"))
    keep("named.matrix", capture.output(as.matrix(numbers)))
    keep("numbers.matrix", capture.output(unname(as.matrix(numbers))))
    if (requireNamespace("knitr", quietly = TRUE))
        for (style in c("pipe", "latex")) for (way in c("named.", "0."))
            keep(paste0(way, style), knitr::kable(d, style, digits = 99, booktabs = nrow(d) %% 2,
                                                  caption = "Values of 2 functions"))
    if (requireNamespace("xtable", quietly = TRUE))
        print(xtable::xtable(d, digits = -14), file = to("named.xtable"),
              math.style.exponents = nrow(d) %% 2 == 1)
}
"""
PYTHON_WRITERS = r"""
import glob, warnings
import numpy, pandas
warnings.simplefilter("ignore")
numpy.set_printoptions(precision=15)
for file in glob.glob("*.source"):
    d = pandas.read_csv(file, sep="\t", float_precision="round_trip")
    x = d.drop(columns="note").to_numpy()
    whole = {"float_format": lambda value: repr(float(value))}
    for way, text in {
        "named.csv": d.to_csv(), "1.csv": d.to_csv(), "1.headless": d.to_csv(header=False),
        "0.csv": d.to_csv(index=False, header=False),
        "named.semicolons": d.to_csv(sep=";", decimal=",", index=False),
        "named.string": d.to_string(**whole), "named.index": d.set_index("a").to_string(**whole),
        "named.bare_string": d.to_string(index=False, **whole),
        "named.latex": d.to_latex(**whole), "1.latex": d.to_latex(**whole),
        "named.longtable": d.set_index("a").to_latex(longtable=True, caption="2 tests", **whole),
        "numbers.print": str(x), "numbers.repr": repr(x),
        "numbers.scalars": "".join(",".join(f"np.float64({v})" for v in row) + "\n" for row in x),
        "numbers.frame": pandas.DataFrame(x, columns=range(1, 5)).to_csv(),
    }.items():
        with open(file.replace("source", way), "w") as out:
            out.write(text)
    numpy.savetxt(file.replace("source", "numbers.savetxt"), x, fmt="%.15g")
    numpy.savetxt(file.replace("source", "numbers.complex"), x + 0j, fmt="%.14e")
    numpy.savetxt(file.replace("source", "named.savetxt"), x, fmt="%.14e", delimiter=",",
                  header=",".join(d.columns.drop("note")))
"""


class WrittenTables(AliceTest):
    """Whatever wrote a table, each row comes back with the numbers that went in."""

    def random_table(self, chance, file):
        names = ["p", "a", "b", chance.choice(["value", "true value", "f_x"]), "note"]
        rows = []
        for _ in range(chance.randint(1, 11)):
            p = Fraction(chance.randrange(1, 10000), 10 ** chance.choice([4, 4, 7, 12]))
            a = chance.choice([1, 2, 3, 1200, 100000])
            cells = [float(p), a, chance.randint(1, 3), chance.randrange(-9999, 9999) / 100,
                     chance.choice(["x", "north east", "R&D", "5% more", "no 7", "x_1"])]
            rows.append(dict(zip(names, map(str, cells))))
        order = chance.sample(names, len(names))
        lines = [order] + [[row[name] for name in order] for row in rows]
        file.write_text("".join("\t".join(line) + "\n" for line in lines))
        return names[:4], order, rows

    def read_back(self, file, names, order):
        _, kind, _ = file.name.split(".")
        if kind == "numbers":
            order = [name for name in order if name != "note"]
        if kind != "named":
            names = [order.index(name) + 1 + (kind == "1") for name in names]
        p, a, b, value = names
        run = self.run_alice(f"check {file.name} -f json -d 20 --value", value, "--query",
                             f"eval hyp2f1 -1 {{{a}}} 1/{{{b}}} -{{{p}}}")
        self.assertIn(run.returncode, (0, 1), run.stderr + run.stdout + file.read_text())
        return [(Fraction(row["given"]),
                 Fraction(row["true"]["decimal"])) for row in json.loads(run.stdout)["rows"]]

    def check_writer(self, command, ways):
        chance = random.Random(int(os.environ.get("ALICE_TEST_SEED", 1)))
        tables = [self.random_table(chance, self.folder / f"{i}.source")
                  for i in range(4 * int(os.environ.get("ALICE_TEST_MULTIPLIER", 1)))]
        run = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, run.stderr)
        for i, (names, order, rows) in enumerate(tables):
            # 2F1(-1, a; 1/b; -p) = 1 + a b p
            wanted = [(Fraction(row[names[3]]),
                       1 + int(row["a"]) * int(row["b"]) * Fraction(row["p"])) for row in rows]
            files = sorted(self.folder.glob(f"{i}.*.*"))
            self.assertGreaterEqual(len(files), ways)
            for file in files:
                with self.subTest(file.name):
                    for found, exact in zip(self.read_back(file, names, order), wanted,
                                            strict=True):
                        for x, y in zip(found, exact):
                            self.assertLessEqual(abs(x - y), abs(y) / 10 ** 14, file.read_text())

    @needs("Rscript")
    def test_r(self):
        (self.folder / "write.R").write_text(R_WRITERS)
        self.check_writer(["Rscript", "write.R"], 16)

    def test_pandas_and_numpy(self):
        python = python_with("pandas; pandas.DataFrame().to_latex()")
        if not python and not os.environ.get("CI"):
            self.skipTest("needs pandas")
        self.check_writer([python, "-c", PYTHON_WRITERS], 18)


if __name__ == "__main__":
    unittest.main()
