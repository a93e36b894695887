"""What a benchmark is. Each bench/suite_*.py has a list of them called JOBS."""
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Optional, Sequence

PEERS = Path(__file__).resolve().parent / "peers"


def same_text(ours: str, theirs: str) -> bool:
    return ours.split() == theirs.split()


@dataclass(frozen=True)
class Peer:
    """Another program that answers the same question, run in the same scratch folder."""

    name: str
    command: Sequence[str]
    stdin: str = ""
    # Given our output, then the peer's. It is None if the job has no answer.
    agrees: Optional[Callable[[str, str], bool]] = same_text
    target_speedup: Optional[float] = None
    slow: bool = False  # takes over about 20 s, so it runs only with --slow


@dataclass(frozen=True)
class Job:
    """One run of the program. Jobs of a suite run in order, in one scratch folder."""

    name: str
    arguments: Sequence[str]
    target_seconds: Optional[float] = None
    target_megabytes: Optional[float] = None
    peers: Sequence[Peer] = ()
    prepare: Optional[Callable[[Path], None]] = None  # writes input files into the folder
    # A script that asks the same through a package. It prints a line of the program's answer, and
    # then the seconds that it took by its own clock. The program is then the peer.
    client: Optional[Sequence[str]] = None
    tenfold: Optional[Sequence[str]] = None  # the arguments at ten times the size
