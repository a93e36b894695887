"""Three-box maps, beside the paper's uncertified grid, and boundaries, beside PARI/GP."""
import importlib.util
import json
import sys

from jobs import PEERS, Job, Peer

GRID_ERROR = 0.005
# The packaged NumPy belongs to the system's Python, which need not be the one running this.
PYTHON = sys.executable if importlib.util.find_spec("numpy") else "/usr/bin/python3"


def same_areas(ours: str, theirs: str) -> bool:
    shares = {name: float(share) for name, share in map(str.split, theirs.splitlines())}
    for region in json.loads(ours)["regions"]:
        share = shares.pop(",".join(map(str, region.get("allocation", ["mixed"]))))
        lower, upper = (float(region[end]["decimal"]) for end in ("lower", "upper"))
        if not lower - GRID_ERROR <= share <= upper + GRID_ERROR:
            return False
    return all(share <= GRID_ERROR for share in shares.values())


def same_degrees(ours: str, theirs: str) -> bool:
    return bool(json.loads(ours)["degrees"] == json.loads(theirs))


def map_job(rule: str, seconds: float) -> Job:
    grid = Peer("NumPy grid, uncertified", [PYTHON, str(PEERS / "map_grid.py"), "7", rule],
                agrees=same_areas)
    question = f"map -n 7 --by {rule} -f json".split()
    return Job(f"map, 7 counters, {rule}, 1% undecided (then 0.1%)", question,
               target_seconds=seconds, target_megabytes=1024, peers=[grid],
               tenfold=[*question, "--undecided", "0.001"])


def boundary(rule: str, pair: str) -> list[str]:
    return f"boundary -p p1,p2,p3 --by {rule} {pair} -f json".split()


JOBS = [
    map_job("expectation", 5),
    map_job("common", 20),
    map_job("separate", 60),
    Job("map, common, 1% undecided, 3 counters (then 30)", "map -n 3 --by common".split(),
        tenfold="map -n 30 --by common".split()),
    Job("boundary with deviation, common, 7 counters (then 70)", boundary("common", "4,2,1 3,2,2"),
        tenfold=boundary("common", "40,20,10 30,20,20")),
    Job("boundary with deviation, separate, 3 counters (then 30)",
        boundary("separate", "2,1,0 1,1,1"), tenfold=boundary("separate", "20,10,0 10,10,10"),
        peers=[Peer("PARI/GP, factors only", ["gp", "-q", "-s", "1G", str(PEERS / "boundary.gp")],
                    stdin="degrees([2,1,0], [1,1,1])\n", agrees=same_degrees, slow=True)]),
    Job("boundary, separate, 7 counters, deviation to 3 digits (then 30)",
        [*boundary("separate", "4,2,1 3,2,2"), "-d", "3"],
        tenfold=[*boundary("separate", "4,2,1 3,2,2"), "-d", "30"]),
]
