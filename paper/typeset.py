"""Builds the note: typeset.py ALICE FOLDER writes FOLDER/alice.pdf."""
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from fragments import Fragments
from program import Program, ProgramError

SOURCE = Path(__file__).resolve().parent
DIRECTIVE = re.compile(r"\\Alice([A-Z][a-z]*)((?:\{[^{}]*\})*)")
MOST_PASSES = 5


def require_latex() -> None:
    needed = [f"{name}.sty" for line in re.findall(r"\\usepackage(?:\[.*\])?\{(.*)\}",
                                                   (SOURCE / "alice.tex").read_text("utf-8"))
              for name in line.split(",")]
    if not (shutil.which("pdflatex") and shutil.which("kpsewhich")
            and subprocess.run(["kpsewhich", *needed], capture_output=True).returncode == 0):
        listed = (SOURCE.parent / "scripts" / "packages.txt").read_text("utf-8")
        packages = " ".join(re.findall(r"^paper: *(.*)", listed, re.MULTILINE))
        sys.exit(f"The paper needs pdflatex, with {', '.join(needed)}.\n"
                 f"On Debian, as root: apt-get install {packages}")


def expand(text: str, fragments: Fragments) -> str:
    def replace(directive: re.Match[str]) -> str:
        arguments = [" ".join(each.split()) for each in re.findall(r"\{([^{}]*)\}", directive[2])]
        return str(getattr(fragments, directive[1].lower())(*arguments))

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        replacements = pool.map(replace, DIRECTIVE.finditer(text))
        return DIRECTIVE.sub(lambda _: next(replacements), text)


def run_latex(folder: Path) -> None:
    """Runs until the references have settled."""
    for _ in range(MOST_PASSES):
        done = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "alice"],
                              cwd=folder, env={**os.environ, "TEXINPUTS": f".:{SOURCE}:"},
                              capture_output=True, encoding="utf-8", errors="replace")
        if done.returncode != 0:
            sys.exit(done.stdout[-2000:])
        if "Rerun" not in done.stdout:
            break
    for line in re.findall(r"^(?:Overfull|LaTeX Warning).*", done.stdout, re.MULTILINE):
        print(line, file=sys.stderr)
    if "undefined references" in done.stdout:
        sys.exit("The paper has undefined references.")


def main(alice: str, folder: Path) -> None:
    require_latex()
    # A folder of its own keeps the expanded files off their sources, in a build within the tree.
    work = folder / "generated"
    shutil.rmtree(work, ignore_errors=True)
    work.mkdir(parents=True)
    fragments = Fragments(Program(alice), work)
    try:
        for source in sorted(SOURCE.glob("*.tex")):
            (work / source.name).write_text(expand(source.read_text("utf-8"), fragments), "utf-8")
    except ProgramError as error:
        sys.exit(str(error))
    run_latex(work)
    (work / "alice.pdf").replace(folder / "alice.pdf")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
