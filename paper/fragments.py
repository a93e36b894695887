"""The LaTeX that replaces each \\Alice... directive of the note. Whatever is computed is set by
alice itself; this file only arranges it."""
import hashlib
import re
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

from claims import (OMITTED, Claim, Finding, compare_values, discrepancies, faults, is_correction,
                    read_claims)
from program import Program, ProgramError

PLACES = 4
ESCAPES = {"-": "-{}", "^": r"\^{}", "'": r"\textquotesingle{}"}


def typed(command: str) -> str:
    tied = re.sub(r"( -\S+) (?!-)", r"\1~", command)
    return r"\command{" + "".join(ESCAPES.get(each, each) for each in tied) + "}"


def quoted(printed: str) -> str:
    """A value of printed.ini."""
    if printed == OMITTED:
        return "none"
    return rf"$\langle{printed}\rangle$" if "," in printed else f"${printed}$".replace(">=", r"\ge")


def table(rows: list[list[str]]) -> str:
    return " \\\\\n".join(" & ".join(row) for row in rows)


def stack(columns: str, rows: list[list[str]]) -> str:
    body = r" \\ ".join(" & ".join(row) for row in rows)
    return rf"\begin{{tabular}}[t]{{@{{}}{columns}@{{}}}}{body}\end{{tabular}}"


class Fragments:
    def __init__(self, alice: Program, folder: Path) -> None:
        self.alice = alice
        self.folder = folder

    def show(self, command: str) -> str:
        output = self.alice.run(command, "--format=latex")
        return f"\\begin{{answer}}{{{typed(command)}}}\n{output}\\end{{answer}}"

    def value(self, path: str, command: str, *options: str) -> str:
        output = self.alice.run(command, "--format=latex", f"--field={path}", *options)
        return rf"\ensuremath{{{output.strip()}}}"

    def figure(self, size: str, command: str) -> str:
        name = f"figure-{hashlib.sha256(command.encode()).hexdigest()[:12]}.pdf"
        self.alice.run(command, f"--size={size}", f"--output={self.folder / name}")
        return rf"\drawing{{{name}}}{{{typed(command)}}}"

    def confirm(self, fields: str, values: str, command: str) -> str:
        """Sets nothing, but stops the build if what the text says in words is untrue."""
        for each in compare_values(self.alice, command, fields, values):
            if not each.agrees:
                raise ProgramError(f"alice {command}: {each.path} is {each.member}, "
                                   f"but the text needs {each.printed}")
        return ""

    def printed(self, name: str) -> str:
        claim, = (each for each in read_claims() if each.name == name)
        return ", ".join(map(quoted, claim["printed"].split()))

    def to_places(self, path: str, command: str) -> str:
        member = self.alice.members(command, path)[path]
        if not isinstance(member, dict):
            return self.value(path, command)
        digits = PLACES + 1 + Decimal(member["decimal"]).adjusted()
        return self.value(path, command, f"--digits={digits}")

    def subject(self, finding: Finding) -> str:
        """The allocations that a member of a table belongs to."""
        if entry := re.fullmatch(r"values\.(\d+)\.(\d+)", finding.path):
            return " v ".join(self.value(f"strategies.{index}", finding.command)
                              for index in entry.groups())
        if row := re.fullmatch(r"(\w+\.\d+)\.(excess|probability)", finding.path):
            return self.value(f"{row[1]}.allocation", finding.command)
        return ""

    def correction(self, claim: Claim) -> str:
        findings = discrepancies(self.alice, claim)
        rows = [[self.subject(each),
                 quoted(f"{float(Fraction(each.printed)):.{PLACES}f}" if "at" in claim
                        else each.printed),
                 self.to_places(each.path, each.command)] for each in findings]
        return (rf"\correction{{{claim['where']}}}{{{claim.get('what', raw=True)}}}"
                rf"{{{typed(findings[0].command)}}}{{{stack('SVV', rows)}}}")

    def corrections(self) -> str:
        claims = read_claims()
        if found := [fault for claim in claims for fault in faults(self.alice, claim)]:
            raise ProgramError("\n".join(found))
        return "\n".join(self.correction(claim) for claim in claims if is_correction(claim))

    def strategy(self, command: str) -> str:
        plays = list(self.alice.members(command, "strategy.*"))
        return stack("l@{\\ }l", [
            [self.value(f"{play}.allocation", command),
             self.value(f"{play}.probability", command) if len(plays) > 1 else ""]
            for play in plays])

    def optima(self, probabilities: str, most: str) -> str:
        """A row for each number of counters: the mean, separate throws and common throws."""
        rows = []
        for counters in range(1, int(most) + 1):
            game = f"-p {probabilities} -n {counters} --decimal-only -d 4"
            rows.append([str(counters), self.value("optimal.0", f"best {game}"),
                         self.strategy(f"solve {game} --throws separate"),
                         self.strategy(f"solve {game} --throws common")])
        return table(rows)

    def replies(self, game: str, opponent: str, most: str) -> str:
        """A row for each number of like opponents: common throws, and then separate throws."""
        rows = []
        for count in range(1, int(most) + 1):
            question = f"reply {game} {' '.join([opponent] * count)} --decimal-only -d 4"
            rows.append([str(count), *(self.value(field, f"{question} --throws {throws}")
                                       for throws in ("common", "separate")
                                       for field in ("optimal.0", "share"))])
        return table(rows)

    def evidence(self, counts: str, counters: str, multiples: str) -> str:
        """A row for each multiple of the counts: the least mean, and the mean of the allocation
        that is best for their frequencies."""
        size = f"-n {counters} --decimal-only -d 5"
        trusting, = self.alice.members(f"best -p weights:{counts} {size}", "optimal.0").values()
        rows = []
        for multiple in map(int, multiples.split()):
            seen = ",".join(str(multiple * int(count)) for count in counts.split(","))
            best = f"best -p observed:{seen} {size}"
            rows.append([f"${seen}$", self.value("optimal.0", best), self.value("throws", best),
                         self.value("throws", f"expect -p observed:{seen} --decimal-only -d 5 "
                                    + ",".join(map(str, trusting)))])
        return table(rows)

    def deviations(self, pair: str) -> str:
        cells = [self.value("relative_deviation", f"boundary -p p1,p2,p3 --by {rule} {pair} -d 3")
                 for rule in ("expectation", "separate", "common")]
        return " & ".join([" v ".join(map(quoted, pair.split())), *cells]) + r" \\"
