"""What every command shares: options, help, output files, limits and signals."""
import os
import pty
import re
import resource
import signal
import subprocess
import unittest
from pathlib import Path

from harness import ALICE, SOURCE, AliceTest, needs

QUICK = "expect -p 0.7 10,0 -f expr"
PROOF = "best -p 0.7 -n 3 --certificate"
LONG_OUTPUT = "pmf -p 1/3 2,2 --upto 1000 -f json"
# It runs until it is stopped.
ENDLESS = "matrix -p zipf:5 --throws separate -n 9 --effort 1e6"


def heed_ctrl_c():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


class Options(AliceTest):
    def test_every_spelling_and_place(self):
        for line in ("expect -p 0.7 10,0 --digits 3 --format expr --decimal-only",
                     "expect 10,0 -p0.7 -d3 -fexpr --decimal-only",
                     "--decimal-only -d=3 expect --probabilities=0.7 --format=EXPR -- 10,0"):
            self.assertEqual(self.text(line), "4.29\n")

    def test_mistakes_are_named(self):
        for cause, line in [
            ("did you mean 'payoff'?", "payof"),
            ("did you mean 'expect'?", "expectation"),
            ("did you mean '--digits'?", f"{QUICK} --digtis 3"),
            ("did you mean '--digits'?", f"{QUICK} -digits 3"),
            ("did you mean '-p'?", "expect --p 0.4 1,1"),
            ("unknown option '--zebra'\nTry 'alice expect --help'", f"{QUICK} --zebra"),
            ("follow its name", "-p 0.4 expect 1,1"),
            ("a command is missing", "-d 3"),
            ("Usage", ""),
            ("--digits needs an argument", f"{QUICK} -d"),
            ("-p needs an argument", "expect -p --variance 1,1"),
            ("takes no argument", f"{QUICK} --variance=no"),
            ("-p is given twice", f"{QUICK} -p 0.5"),
            ("text, json, csv, latex, expr, python", "expect -p 0.4 1,1 -f nfg"),
            ("'0' is not a whole number from 1", f"{QUICK} -d 0"),
            ("'-1' is not positive", f"{QUICK} --time-limit -1"),
            ("'12Q' is not a size", f"{QUICK} --max-memory 12Q"),
            ("'nan' is not a size", f"{QUICK} --max-memory nan"),
            ("'?[2J'", "\x1b[2J"),
        ]:
            with self.subTest(line):
                self.assert_refused(2, cause, line)

    def test_bytes_do_not_depend_on_threads_or_locale(self):
        line = "matrix -p 6:3:1 --throws separate -n 3"
        other = self.run_alice(line, "--threads", 5, env={**os.environ, "LC_ALL": "de_DE.UTF-8"})
        self.assertEqual(other.stdout, self.text(line, "--threads", 1))


class Help(AliceTest):
    def pages(self, path=""):
        """The help of every command and subcommand, in the order in which they are listed."""
        page = self.text(path, "--help")
        yield path, page
        listed = re.search(r"^Commands:\n(.*?)\n\n", page, re.M | re.S)
        for name in re.findall(r"^  (\w+)", listed[1], re.M) if listed else []:
            yield from self.pages(f"{path} {name}".strip())

    def test_every_example_runs(self):
        (self.folder / "means.csv").write_text("p,a,b,mean\n0.5,1,1,1\n")
        pages = dict(self.pages())
        self.assertIn("critical", pages)
        for path, page in pages.items():
            with self.subTest(path):
                example = page.split("Example:\n")[1].strip()
                self.assertTrue(example.startswith(f"alice {path}"), example)
                run = self.shell(example)
                self.skip_without_cairo(run.stdout)
                self.assertEqual(run.returncode, 0, run.stdout)

    def test_version_names_the_libraries(self):
        self.assertRegex(self.text("--version"), r"^alice \d.*\nFLINT \d.*Arb .*GMP \d.*MPFR \d")

    @needs("man")
    def test_the_manual_page_has_every_option(self):
        run = subprocess.run(["man", "--warnings", "-l", "-"], input=self.text("--man-page"),
                             env={**os.environ, "MANWIDTH": "100", "LC_ALL": "C"},
                             capture_output=True, text=True, check=True)
        self.assertEqual(run.stderr, "")
        for _, page in self.pages():
            for name in re.findall(r"^  .{4}(--[a-z-]+)", page, re.M):
                self.assertIn(name, run.stdout)

    def test_completion(self):
        for typed, wanted in [("pay", "payoff"), ("payoff --thro", "--throws"),
                              ("-d 3 pmf --u", "--upto"), ("payoff --throws s", "separate"),
                              ("matrix -f l", "latex lrs")]:
            words = ["alice", *typed.split()]
            run = self.shell(f"source '{SOURCE}/src/cli/alice.bash'; COMP_WORDS=(alice {typed}); "
                             f"COMP_CWORD={len(words) - 1}; _alice alice {words[-1]} {words[-2]}; "
                             'echo "${COMPREPLY[@]}"')
            self.assertEqual(run.stdout, wanted + "\n")


class Output(AliceTest):
    def setUp(self):
        super().setUp()
        self.file = self.folder / "answer"
        self.file.write_text("old")

    def assert_untouched(self):
        self.assertEqual([(path.name, path.read_text()) for path in self.folder.iterdir()],
                         [("answer", "old")])

    def test_a_file_keeps_its_mode_and_links(self):
        self.file.chmod(0o640)
        (self.folder / "link").symlink_to("answer")
        self.assertEqual(self.text(QUICK, "-o", "link"), "")
        self.assertEqual((self.file.read_text(), self.file.stat().st_mode & 0o777),
                         ("30/7\n", 0o640))

    def test_a_dangling_link_gets_its_file(self):
        (self.folder / "far").mkdir()
        (self.folder / "link").symlink_to("far/next")
        (self.folder / "far/next").symlink_to("new")
        self.assert_refused(2, "of its own", f"{PROOF} far/new -o link")
        self.text(QUICK, "-o", "link")
        self.assertEqual((self.folder / "far/new").read_text(), "30/7\n")
        for name, target, cause in (("loop", "loop", "levels"), ("lost", "no/new", "No such")):
            (self.folder / name).symlink_to(target)
            self.assert_refused(2, cause, QUICK, "-o", name)
        for name in ("link", "far/next", "loop", "lost"):
            self.assertTrue((self.folder / name).is_symlink())

    def test_an_open_file_is_added_to(self):
        (self.folder / "link").symlink_to("/dev/fd/3")
        names = [("/dev/stdout", 1), ("/dev/stderr", 2), ("/dev/fd/3", 3), ("link", 3),
                 ("answer", 1), ("answer", 2)]
        if Path("/proc/self/fd").exists():
            names.append(("/proc/self/fd/3", 3))
        for name, number in names:
            for sign, kept in ((">>", "old"), (">", "")):
                self.file.write_text("old")
                self.shell(f"{{ echo a >&{number}; alice {QUICK} -o {name}; echo z >&{number}; }} "
                           f"{number}{sign}answer")
                self.assertEqual(self.file.read_text(), f"{kept}a\n30/7\nz\n", name)

    @unittest.skipUnless(Path("/proc/self/fd").exists(), "needs /proc")
    def test_a_file_that_the_caller_has_open_is_added_to(self):
        with self.file.open("a") as log:
            self.text(QUICK, "-o", f"/proc/{os.getpid()}/fd/{log.fileno()}")
        self.assertEqual(self.file.read_text(), "old30/7\n")

    def test_a_descriptor_must_be_open_for_writing(self):
        for line in (f"{QUICK} -o /dev/stdin <answer", f"{QUICK} -o /dev/fd/9 9>&-",
                     f"{PROOF} /dev/fd/3 -o answer 3>&-", f"{PROOF} /dev/fd/4 -o answer 4>&-"):
            self.assertRegex(self.shell(f"alice {line}; echo $?").stdout, "Bad file.*\n2\n$")
        self.assertIn("of its own",
                      self.shell(f"alice {PROOF} answer -o /dev/fd/3 3>>answer").stdout)
        self.assert_untouched()

    def test_pipes_get_everything(self):
        run = self.shell(f"mkfifo pipe; alice {PROOF} pipe >/dev/null & alice verify pipe "
                         f">/dev/null && wait && test -p pipe && alice {QUICK} -o >(cat) | cat")
        self.assertEqual((run.returncode, run.stdout), (0, "30/7\n"))

    def test_a_certificate_is_added_to_a_log(self):
        self.text(PROOF, "proof")
        self.shell(f"alice {PROOF} /dev/stderr 2>>answer")
        self.assertEqual(self.file.read_text(), "old" + (self.folder / "proof").read_text())

    def test_a_misleading_extension_is_warned_of(self):
        (self.folder / "in.csv").write_text("p\n0.5\n")
        mean, batch = "expect -p 0.4 1,1", "batch in.csv --query"
        for line, name, written, advice in [
                (f"{mean} -o", "out.tex", "text", "latex"),
                (f"{mean} -f json -o", "out.CSV", "json", "csv"),
                (f"{mean} -f csv -o", "out.xlsx", "csv", ""),
                (f"{mean} -o", "out.nfg", "text", ""),
                (f"{mean} --field throws -o", "out.json", "expr", ""),
                (f"{batch} 'expect -p {{p}} 1,1' -o", "out.xlsx", "csv", ""),
                (f"{batch} 'expect -p {{p}} 1,1' -o", "out.csv", "", ""),
                (PROOF, "proof.tex", "json", ""), (PROOF, "proof.json", "", ""),
                (f"{mean} -f latex -o", "out.tex", "", ""),
                (f"{mean} -f csv -o", "out.txt", "", ""),
                (f"{mean} -o", "p0.4", "", "")]:
            run = self.shell(f"alice {line} {name} >/dev/null && test -s {name}")
            self.assertEqual(run.returncode, 0, run.stdout)
            ending = f"; to match, use -f {advice}" if advice else ""
            self.assertRegex(run.stdout, f"'{name}' is written as {written},[ a-z]*{ending}\n"
                             if written else "^$")

    def test_a_failure_leaves_the_old_file(self):
        self.assert_refused(2, "-p", "expect -p 2 1,1 -o answer")
        self.assert_refused(2, "No such file", QUICK, "-o", "nowhere/answer")
        self.assert_refused(2, "directory", QUICK, "-o", ".")
        self.assert_untouched()

    def test_a_file_that_cannot_grow(self):
        run = self.run_alice(LONG_OUTPUT, "-o", "answer", preexec_fn=lambda: resource.setrlimit(
            resource.RLIMIT_FSIZE, (4096, 4096)))
        self.assertEqual((run.returncode, run.stderr),
                         (3, "alice: cannot write 'answer': File too large\n"))
        self.assert_untouched()

    @unittest.skipUnless(Path("/dev/full").exists(), "needs /dev/full")
    def test_a_full_disk(self):
        for line in (QUICK, LONG_OUTPUT, "--help"):
            run = self.shell(f"alice {line} >/dev/full")
            self.assertEqual((run.returncode, run.stdout),
                             (3, "alice: cannot write the answer: No space left on device\n"))

    def test_a_closed_pipe(self):
        run = self.shell(f"alice {LONG_OUTPUT} | head -n 1; echo ${{PIPESTATUS[0]}}")
        self.assertEqual(run.stdout, "{\n3\n")

    def test_the_time_limit(self):
        self.assert_refused(3, "limit of 0.05 s", ENDLESS, "--time-limit", 0.05, "-o", "answer")
        self.assert_untouched()

    @unittest.skipIf("-fsanitize=thread" in os.environ.get("ALICE_CC", ""),
                     "ThreadSanitizer holds signals back while fread waits")
    def test_the_watchdog_ends_what_does_not_poll(self):
        with subprocess.Popen([ALICE, *"expect -p @- 1,1 --time-limit 0.01 -o answer".split()],
                              cwd=self.folder, stdin=subprocess.PIPE,
                              stderr=subprocess.PIPE) as run:
            self.assertEqual(run.wait(60), 3)
            self.assertIn(b"time limit", run.stderr.read())
        self.assert_untouched()

    def test_the_memory_limit(self):
        self.assert_refused(3, "--max-memory", ENDLESS, "--max-memory", "2M", "-o", "answer")
        self.assert_untouched()
        self.assertEqual(self.text(QUICK, "--max-memory", "2MiB"), "30/7\n")

    def test_progress_on_a_terminal_and_then_ctrl_c(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        with subprocess.Popen([ALICE, *ENDLESS.split(), "--threads", "1", "-o", "answer"],
                              cwd=self.folder, stderr=terminal,
                              preexec_fn=heed_ctrl_c) as run:
            self.addCleanup(run.kill)
            self.assertRegex(os.read(screen, 1000), rb"^\r.*: \d+ s")
            run.send_signal(signal.SIGINT)
            self.assertEqual(run.wait(60), -signal.SIGINT)
        self.assert_untouched()


if __name__ == "__main__":
    unittest.main()
