"""Python and R, in process."""
import sys

from jobs import PEERS, Job
from suite_tables import ROWS, checking, write_means

CLIENTS = {"Python": [sys.executable, str(PEERS / "client.py")],
           "R": ["Rscript", str(PEERS / "client.R")]}

JOBS = [
    *(Job(f"an exact mean of three boxes, from {language}",
          ["expect", "-p", "0.7,0.2,0.1", "9,1,0", "--field", "throws"], target_seconds=1e-4,
          client=[*client, "question"]) for language, client in CLIENTS.items()),
    *(Job(f"check 100,000 two-box means in a data frame, from {language}", checking("means.csv"),
          target_seconds=3, client=[*client, "table"],
          prepare=lambda folder: write_means(folder / "means.csv", ROWS))
      for language, client in CLIENTS.items()),
]
