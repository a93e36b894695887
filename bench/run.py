"""Times whole processes, each job beside its peers, and prints the results as Markdown."""
import argparse
import importlib
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

from jobs import Job, Peer

MOST_RUNS = 40
SECONDS_FOR_REPEATS = 2.0
SECONDS_FOR_TENFOLD = 20
EXIT_LIMIT = 3


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str


class Failure(Exception):
    """A program did not answer."""


class PastLimit(Failure):
    """alice refused the job, or reached its time limit."""


def measure(command: Sequence[str], folder: Path, stdin: str = "") -> Run:
    """The first run is under GNU time, for its memory. The time is the least of all runs."""
    memory, output = folder / "memory", folder / "output"
    prefix = ["/usr/bin/time", "-f", "%M", "-o", str(memory)]
    times: list[float] = []
    while len(times) < MOST_RUNS and sum(times) + sum(times[-1:]) < SECONDS_FOR_REPEATS:
        with output.open("wb") as sink:
            start = time.perf_counter()
            done = subprocess.run([*prefix, *command], input=stdin.encode(), stdout=sink,
                                  stderr=subprocess.PIPE, cwd=folder)
            times.append(time.perf_counter() - start)
        if done.returncode != 0:
            cause = done.stderr.decode(errors="replace").strip().splitlines()[:1]
            kind = PastLimit if done.returncode == EXIT_LIMIT else Failure
            raise kind(f"status {done.returncode}: {''.join(cause)}")
        prefix = []
    return Run(min(times), int(memory.read_text()) / 1024, output.read_text(errors="replace"))


def show_time(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def show_ratio(ratio: float) -> str:
    return f"{float(f'{ratio:.2g}'):,g}×"


def verdict(target: str, met: bool) -> str:
    return target if met else f"{target}, **missed**"


def describe_peer(peer: Peer, ours: Run, folder: Path) -> str:
    theirs = measure(peer.command, folder, peer.stdin)
    if peer.agrees and not peer.agrees(ours.output, theirs.output):
        raise Failure(f"the answer differs from that of {peer.name}")
    speedup = theirs.seconds / ours.seconds
    text = f"{peer.name}: {show_time(theirs.seconds)}, {show_ratio(speedup)}"
    if peer.target_speedup:
        met = speedup >= peer.target_speedup
        text += f" ({verdict(f'target {show_ratio(peer.target_speedup)}', met)})"
    return text


def describe_tenfold(command: Sequence[str], folder: Path) -> str:
    try:
        run = measure([*command, "--time-limit", str(SECONDS_FOR_TENFOLD)], folder)
    except PastLimit as failure:
        return f"over {SECONDS_FOR_TENFOLD} s" if "time limit" in str(failure) else "refused"
    return f"{show_time(run.seconds)}, {run.megabytes:.0f} MB"


def measure_client(command: Sequence[str], program_run: Run, folder: Path) -> Run:
    run = measure(command, folder)
    answer, seconds = run.output.splitlines()
    if answer not in program_run.output:
        raise Failure("the answer differs from that of the program")
    return Run(float(seconds), run.megabytes, answer)


def describe(job: Job, program: str, folder: Path, slow: bool) -> list[str]:
    if job.prepare:
        job.prepare(folder)
    ours = measure([program, *job.arguments], folder)
    peers = []
    if job.client:
        theirs, ours = ours, measure_client(job.client, ours, folder)
        peers.append(f"the program: {show_time(theirs.seconds)}, "
                     f"{show_ratio(theirs.seconds / ours.seconds)}")
    targets = []
    if job.target_seconds:
        targets.append(verdict(f"{job.target_seconds:g} s", ours.seconds <= job.target_seconds))
    if job.target_megabytes:
        targets.append(verdict(f"{job.target_megabytes:g} MB",
                               ours.megabytes <= job.target_megabytes))
    peers += [describe_peer(peer, ours, folder) for peer in job.peers if slow or not peer.slow]
    larger = describe_tenfold([program, *job.tenfold], folder) if job.tenfold else ""
    return [show_time(ours.seconds), f"{ours.megabytes:.0f} MB", "; ".join(targets), larger,
            "<br>".join(peers)]


def main() -> int:
    suites = sorted(path.stem[len("suite_"):] for path in Path(__file__).parent.glob("suite_*.py"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--suite", action="append", choices=suites, help="run only this suite")
    parser.add_argument("--slow", action="store_true", help="also run the peers that take minutes")
    options = parser.parse_args()
    program = str(options.program.resolve())
    failures = 0
    for suite in options.suite or suites:
        module = importlib.import_module(f"suite_{suite}")
        print(f"### {(module.__doc__ or suite).splitlines()[0].rstrip('.')}\n")
        print("| job | time | memory | target | ten times the size | peer: time, ratio to ours |")
        print("|---" * 6 + "|")
        with tempfile.TemporaryDirectory() as folder:
            for job in module.JOBS:
                try:
                    cells = describe(job, program, Path(folder), options.slow)
                except Failure as failure:
                    cells = ["", "", "", "", f"**failed**: {failure}"]
                    failures += 1
                print("| " + " | ".join([job.name, *cells]) + " |", flush=True)
        print()
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
