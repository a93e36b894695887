"""Tables as people save them give the same result as a clean file."""
import csv
import json
import unittest

from harness import AliceTest

CLEAN = ("p,a,b,mean,note\n0.4,1,0,-0.2,café\n0.625,1200,0,1.25e-05,\n0.1,2,1,1200.5,x\n"
         "0.5,0,0,NA,y\n")
SEMICOLONS = CLEAN.replace(",", ";")
QUERY = "payoff -p {p} --throws common {a},{b} 0,1"


def each_line(change, table=CLEAN):
    return "".join(change(i, line) + "\n" for i, line in enumerate(table.splitlines()))


def quoted(line):
    return ",".join(f'"{cell}"' for cell in line.split(","))


SPACED = CLEAN.replace("05,", "05,z").replace(",", " ")
TABULAR = CLEAN.replace(",", " & ").replace("\n", " \\\\\n")
FORMS = {
    "semicolons": SEMICOLONS,
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": SPACED,
    "spaces and tabs": each_line(lambda i, line: "  " + line.replace(" ", " \t "), SPACED),
    "Markdown": each_line(lambda i, line: f"| {line.replace(',', ' | ')} |"
                          + ("" if i else "\n|---|---|---|--:|---|")),
    "decimal commas": SEMICOLONS.replace(".", ","),
    "decimal commas and tabs": CLEAN.replace(",", "\t").replace(".", ","),
    "decimal commas and spaces": SPACED.replace(".", ","),
    "quoted decimal commas": each_line(lambda i, line: quoted(line)).replace(".", ","),
    "thousands": SEMICOLONS.replace("1200.5", "1,200.5").replace("1200;", "1\u202f200;"),
    "BOM": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16BE without a BOM": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Windows-1252": CLEAN.replace("-0.2", "–0.2").encode("cp1252"),
    "a byte that no code page has": CLEAN.encode().replace(b",x", b",\x81"),
    "CR": CLEAN.replace("\n", "\r"),
    "CR LF": CLEAN.replace("\n", "\r\n"),
    "no last line end": CLEAN.rstrip(),
    "a cell over two lines": CLEAN.replace("café", '"one, ""two""\nthree"'),
    "a stray quote": CLEAN.replace("café", '5" disk'),
    "no last cell": CLEAN.replace("05,", "05"),
    "trailing separators": each_line(lambda i, line: line + "," * (i > 0)) + ",,,,\n",
    "write.csv": each_line(lambda i, line: f'"{i or ""}",{line}'),
    "write.table": each_line(lambda i, line: f'"{i}" {line}' if i else line, SPACED),
    "write.table with commas": each_line(lambda i, line: f"{i},{line}" if i else line,
                                         SPACED.replace(" ", ",")),
    "numpy.savetxt": "# " + SPACED,
    "a title": "Values of p, a and b; the mean\n\nExported,2024\n" + CLEAN,
    "a title that names every column": "Table of p a b mean\n" + SPACED,
    "Excel's separator line": "sep=;\n" + SEMICOLONS,
    "empty rows and comments": CLEAN.replace("\n", "\n\n  \n# remark\n"),
    "joined files": CLEAN.replace("0.1,", CLEAN.splitlines()[0] + "\n0.1,"),
    "case and padding": CLEAN.replace("p,a,b,mean", " P ,A\u00a0,\tb, MEAN"),
    "counts with a point": CLEAN.replace(",1,0,", ",1.0,0.000,").replace("1200,", "1.2E+03,"),
    "exponents": CLEAN.replace("0.4", "4d-1").replace("e-05", "D-5").replace("0.1,", "1E-01,"),
    "times ten": CLEAN.replace("e-05", " × 10^−5"),
    "hex floats": CLEAN.replace("0.625", "0x1.4p-1").replace("1200.5", (1200.5).hex()),
    "percentages": CLEAN.replace("0.625", "62.5 %").replace("-0.2", "-20%"),
    "the Unicode minus": CLEAN.replace("-", "−"),
    "knitr": each_line(lambda i, line: f"## {i or ' '} {line}", SPACED),
    "knitr with its code": "```r\nhead(d, 4)\n```\n\n```\n" + each_line(
        lambda i, line: f"## {line}", SPACED) + "```\n",
    "a tibble": "# A tibble: 4 × 5\n      p     a     b     mean note\n"
                "  <dbl> <dbl> <int>    <dbl> <chr>\n"
                + "".join(f"{i} {line}\n" for i, line in enumerate(SPACED.splitlines()) if i),
    "reprex": "d\n" + each_line(lambda i, line: f"#> {line}", SPACED),
    "comments with two marks": "## Means\n" + CLEAN + "## the end\n",
    "PARI's exponents among spaces": SPACED.replace("e-05", " E-5"),
    "rows of a tabular": TABULAR,
    "booktabs": "\\begin{table}[ht]\n\\centering\n\\caption{The 4 means}\n"
                "\\begin{tabular}{@{}rrrrl@{}} \\toprule\n"
                + TABULAR.replace("\n", " \\midrule % rule\n")
                .removesuffix("\\\\ \\midrule % rule\n")
                + "\n\\end{tabular}\n\\end{table}\n",
    "mathematics in a tabular": TABULAR.replace("p &", "$p$ &").replace("mean", r"\textbf{mean}")
    .replace("1.25e-05", r"$1.25 \times 10^{-5}$").replace("0.4", r"$\frac{2}{5}$")
    .replace("1200", r"1\,200").replace("-0.2", r"$-$20\%").replace("café", r"R\&D"),
    "complex numbers": CLEAN.replace("-0.2", "-0.2+0i"),
}


class Tables(AliceTest):
    def save(self, content):
        (self.folder / "t").write_bytes(content if isinstance(content, bytes) else content.encode())

    def rows(self, content, query=QUERY, options=""):
        self.save(content)
        run = self.run_alice(f"check t --value mean -f json {options} --query", query)
        self.assertTrue(run.stdout, run.stderr)
        return json.loads(run.stdout)["rows"]

    def meaning(self, content):
        return [(row["true"], row["ok"], row["correct_digits"]) for row in self.rows(content)]

    def test_every_form_reads_alike(self):
        clean = self.meaning(CLEAN)
        self.assertEqual([ok for _, ok, _ in clean], [True, False, False, False])
        for name, content in FORMS.items():
            with self.subTest(name):
                self.assertEqual(self.meaning(content), clean)

    def test_spellings_of_the_number_judged(self):
        spellings = ["1250", "+1250.", "1,250.0", "1.250,0", "1 250", "1 250.000 0",
                     "1'250.0", "1.25d3",
                     "1,25E+3", "125000%", "0x4E2", "0X1.388P+10", "2500/2", "１２５０", "1.25×10^3"]
        rows = self.rows("n;mean\n" + "".join(f"1;{text}\n" for text in spellings),
                         "expect -p 1/2 1250,0", "--rtol 0")
        self.assertEqual([row["ok"] for row in rows], [True] * len(spellings))

    def test_numbers_as_programs_print_them(self):
        spellings = {
            "1/8": ["np.float64(0.125)", "np.float32(1.25e-01)", "mpf('0.125')", "Decimal('0.125')",
                    "Fraction(1, 8)", "Rational(1, 8)", "mpq(1,8)", "1//8", "(0.125+0j)",
                    "(0.125 - 0.0j)", "np.complex128(0.125+0j)", "mpc(real='0.125', imag='0.0')",
                    "0.125 + 0.0im", "0.125 + 0.E-38*I", "1.25*^-1", "1.25`20.*^-1", "0.125`",
                    "1.25 E-1", "1.25f-1", "1.25b-1", "1.25Q-01", "1.25*10^(-1)", "1.25·10⁻¹",
                    "1.25 x 10^-1", "1,25 × 10^−1", "Float('0.125', precision=53)", "array(0.125)",
                    "mpfr('0.125',100)", r"$1.25\times10^{-1}$", r"$\frac{1}{8}$"],
            "48e-157": ["0.48-155", "4.8-156", "0,48-155"],
        }
        for value, cells in spellings.items():
            rows = self.rows("p;mean\n" + "".join(f"{value};{cell}\n{cell};{value}\n"
                                                  for cell in cells),
                             "eval betainc 1 1 {p}", "--rtol 0")
            self.assertEqual([row for row in rows if not row["ok"]], [])
            self.assertEqual(len(rows), 2 * len(cells))

    def test_counts_and_lists_as_programs_print_them(self):
        for p, a in [("[np.float64(0.5), np.float64(0.5)]", "(np.int64(100000), np.int64(0))"),
                     ("[Fraction(1, 2), Fraction(1, 2)]", "<1e+05, 0>"), ("0.5", "100000L 0L")]:
            row, = self.rows(f"p,a,mean\n{p},{a},1e+05\n", "expect -p {p} {a}")
            self.assertTrue(row["ok"], row)

    def test_text_that_is_no_number(self):
        for text in ["1.2.3", "12,34,5", "1e", "0x", "1/0", "--1", "12 5", "0.5 2",
                     "0.125 2500", "(1)", "1-", "1+2i",
                     "(1+1e-9j)", "mpc(real='1', imag='1')", "Fraction(1, 0)", "0.5-1", "log(1)",
                     r"$2\frac{1}{3}$", r"$0.\overline{3}$", "np.float64(1)2"]:
            row, = self.rows(f"n;mean\n1;{text}\n", "expect -p 1/2 1,0")
            self.assertIn("is not a number", row.get("error", ""), text)

    def test_line_numbers_are_those_of_the_file(self):
        table = 'Title\r\n\r\np,a,b,mean,note\r\n0.4,1,0,0,"a\r\nb"\r\n\r\n0.4,1,0,0,c\r\n'
        self.assertEqual([row["line"] for row in self.rows(table)], [4, 7])

    def test_characters_may_straddle_blocks(self):
        for shift in range(3):
            table = "p,a,b,mean,note\r\n" + "x" * shift + "\r\n" + "0.4,1,0,-0.2,😀😀😀\r\n" * 2000
            rows = self.rows(table.replace("x", " ").encode("utf-16"))
            self.assertEqual((len(rows), rows[-1]["line"], all(row["ok"] for row in rows)),
                             (2000, 2002, True))

    def test_text_pasted_from_a_paper(self):
        for p, allocation in [('"0.7,0.2,0.1"', '"10,0,0"'), ("0.7 0.2 0.1", "10 0 0"),
                              ("(0.7, 0.2, 0.1)", "<10, 0, 0>"), ('"0,7; 0,2; 0,1"', "⟨10,0,0⟩"),
                              ("7:2:1", "[10.0 0 0]")]:
            row, = self.rows(f"p,a,mean\n{p},{allocation},30/7\n", "expect -p {p} {a}")
            self.assertTrue(row["ok"], row)

    def test_a_comma_depends_on_what_the_cell_stands_for(self):
        query = "expect -p {p} {a}"
        for table in ("p;a;mean\n0,1;1,0;9\n", "p\ta\tmean\n0,1\t1,0\t9\n0,5\t1,0\t1\n",
                      "p\ta\tmean\n0,1\t0,1\t0\n0.5\t1,0\t1\n",
                      "p;a;mean\n2d6;0 0 0 0 0 1 0 0 0 0 0;5"):
            self.assertTrue(all(row["ok"] for row in self.rows(table, query)), table)

    def test_names_in_any_script(self):
        row, = self.rows("ÉCART TYPE,mean\n0.5,1\n".encode("cp1252"), "expect -p {écart type} 1,1")
        self.assertTrue(row["ok"])
        row, = self.rows("P,p,mean\n0.1,0.5,1\n", "expect -p {p} 1,1")
        self.assertTrue(row["ok"])

    def test_an_ambiguous_cell_names_the_way_out(self):
        table, query = "p\tmean\n1/2\t1,200\n", "expect -p {p} 1200,0"
        self.assertIn("--decimal-mark", self.rows(table, query)[0]["error"])
        self.assertEqual([self.rows(table, query, f"--decimal-mark {mark}")[0]["given"]
                          for mark in ("point", "comma")], ["1200", "1.200"])
        self.assertIn("ambiguous", self.rows("p;mean\n0,5;1.200\n", query)[0]["error"])

    def echo(self, content, options="", query="eval hyp2f1 -1 {1} 1 -{2}", status=0):
        """What batch adds to each line, by default 1 + xy for the first two columns."""
        self.save(content)
        text = self.text(f"batch t --exact {options} --query", query, status=status)
        return [row[-1] for row in csv.reader(text.splitlines())]

    def test_columns_by_position(self):
        for content in ["2,3\n4,5\n", "2 3\n4 5", "2, 3\n4, 5", "2,0;3\n4,0;5", "2,0 3\n4,0 5",
                        "2\t3\tx y\n4\t5\tz", "| 2 | 3 |\n| 4 | 5 |",
                        "Two pairs of 2024\n\n2,3\n4,5",
                        "# seed 7\n2,3\n4,5", "Table 1 of 2\n2 3\n4 5",
                        "2,3,north east\n4,5,south west", "[[2 3]\n [4 5]]",
                        "2 & 3 \\\\\n4 & 5 \\\\"]:
            with self.subTest(content):
                self.assertEqual(self.echo(content), ["7", "21"])
        for content in ["x,y\n2,3\n4,5", "Run 12\nV1,V2\n2,3\n4,5", "# x y\n2 3\n4 5",
                        ",0,1,2\n0,9,2,3\n1,9,4,5", "|x|y|\n|-|--:|\n|2|3|\n|4|5|"]:
            with self.subTest(content):
                self.assertEqual(self.echo(content), ["value", "7", "21"])
        self.assertEqual(self.echo("y,x\n2,3", query="eval hyp2f1 -1 {x} 1 -{1}"), ["value", "7"])
        self.assertEqual(self.echo("x,1\n2,3", query="eval hyp2f1 -1 {x} 1 -{1}"), ["value", "7"])
        self.assertEqual(self.echo("x\n0,5\n", query="eval betainc 1 1 {1}"), ["value", "1/2"])
        self.assertEqual(self.echo("id,x\n\\hline,1\n%,0", query="eval betainc 1 1 {x}"),
                         ["value", "1", "0"])
        self.assertEqual(self.echo("0.5 2,0\n", query="expect -p {1} {2}"), ["2"])
        self.assertEqual(self.echo("p\n0.5", "--header none", "pmf -p {1} 1,0 --upto 0"),
                         ["p", "1/2"])
        self.assertEqual(self.echo("2,3", "--column z"), ["z", "7"])
        self.save("0.7,10,0,30/7\n")
        self.assertIn("OK: 0 of 1 row", self.text("check t --value 4 --query",
                                                  "expect -p {1} {2},{3}"))

    def test_a_first_line_with_two_readings(self):
        table = "0,1,2\n4,2,3\n"
        self.assertEqual(self.echo(table, "--header none"), ["1", "9"])
        self.assertEqual(self.echo(table, "--header 1"), ["value", "7"])
        for cause, content, query in [
            ("give --header none or --header 1", table, "eval betainc {1} {2} 1"),
            ("give --header none or --header 1", "n,1,2\n4,2,3\n", "eval betainc {1} {2} 1"),
            ("with the rows' names or without", '"x" "y"\n"1" 2 3\n', "eval betainc {1} {2} 1"),
            ("--decimal-mark", "0,5\n0,7\n", "eval betainc 1 1 {1}"),
            ("--decimal-mark", "0,5 1\n0,7 1\n", "eval betainc 1 1 {1}"),
            ("line 1 has 2 cells", "4,5\n", "eval betainc 1 1 {3}"),
            ("by position", "4,5\n", "eval betainc 1 1 {x}"),
            ("line 1 looks like a row", "4,5\nx,y\n6,7\n", "eval betainc {x} {y} 1"),
            ("line 1 looks like a row", "4,5\nx,y\n6,7\n", "eval betainc {x} {2} 1"),
        ]:
            self.save(content)
            self.assert_refused(2, cause, "batch t --query", query)
        for mark, value in [("point", "0"), ("comma", "1/2")]:
            self.assertEqual(self.echo("0,5\n", f"--decimal-mark {mark}", "eval betainc 1 1 {1}"),
                             [value])

    def test_a_line_that_is_left_out_by_position_is_named(self):
        for content, note in [("p\n0.5\n", "line 1 of t is taken as the header"),
                              ("A title\n0.5,1,2\n", "above line 2 is taken as a title")]:
            self.save(content)
            self.assertIn(note, self.run_alice("batch t --query", "expect -p {1} 1,1").stderr)

    def test_no_row_is_lost_or_shifted(self):
        by_name, by_position = "eval hyp2f1 -1 {x} 1 -{y}", "eval hyp2f1 -1 {1} 1 -{2}"
        for content, query, wanted in [
            ("O.5,3\n4,5\n6,7", by_position, ["", "21", "43"]),
            ("NA,NA\n4,5", by_position, ["", "21"]),
            ("2\n4,5\n6,7", by_position, ["", "21", "43"]),
            ("4,5\nx,y\n6,7", by_position, ["21", "", "43"]),
            ("[[4 5]\n [1 ... 7]]", by_position, ["21", ""]),
            ("id,x,y\n# 1,2,3\nb,4,5", by_name, ["value", "", "21"]),
            ("x,y\n####,3\n# 2,3\n4,5", by_name, ["value", "", "21"]),
            ('x\n""\n1', "eval betainc 1 1 {x}", ["value", "", "1"]),
            ("x,y,z\n4,5,6\nz,x,y\n1,2,3\nx,y,z\n2,3,1", by_name, ["value", "21", "", "", "7"]),
            ("x,y,z\n4,5,6\n2,3", by_name, ["value", "21", ""]),
            ("x,y,note\n4,5,\n2,5,3,", by_name, ["value", "21", ""]),
            ("x;y\n4;5\n1.400;1", by_name, ["value", "21", ""]),
            ("  x y\n1 4 5\n  u v\n1 2 3", by_name, ["value", "21", "", ""]),
            ("x & y \\\\\n4 & 5 \\\\\n2 & 3 \\\\ 6 & 7 \\\\", by_name, ["value", "21", ""]),
        ]:
            with self.subTest(content):
                cells = self.echo(content, query=query, status=2)
                self.assertEqual([cell * ("error" not in cell) for cell in cells], wanted)

    def test_printed_columns_are_cut_where_their_names_end(self):
        table = ("   x  y  true mean      note\n"
                 "0  2  3        1.5         z\n"
                 "1  4  5             far east\n")
        self.assertEqual(self.echo(table, query="eval hyp2f1 -1 {x} 1 -{y}"), ["value", "7", "21"])
        lists = "      p  a\n0.7 0.3  1\n"
        self.assertEqual(self.echo(lists, query="expect -p {p} {a},0"), ["excess", "3/7"])

    def test_files_that_cannot_be_read(self):
        for status, cause, content in [
            (2, "is empty", ""),
            (2, "names the column 'p' twice", "p,p,a,b,mean\n"),
            (2, "one cell more than the header", "p,a,b,mean\n0,4,1,0,1\n0,5,1,0,1\n"),
            (2, "save the sheet as CSV", b"PK\3\4..."),
            (2, "zcat", b"\x1f\x8b\x08..."),
            (3, "line 1 is past the limit", "x" * (1 << 20)),
        ]:
            self.save(content)
            self.assert_refused(status, cause, "check t --value mean --query", QUERY)
        self.assert_refused(2, "No such file", "check absent --value mean --query", QUERY)
        self.assert_refused(2, "directory", "check . --value mean --query", QUERY)


if __name__ == "__main__":
    unittest.main()
