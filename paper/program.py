"""Runs alice, and reads its JSON answers."""
import functools
import json
import shlex
import subprocess
from dataclasses import dataclass
from typing import Any


class ProgramError(Exception):
    """alice gave no answer."""


@dataclass(frozen=True)
class Program:
    path: str

    @functools.cache
    def run(self, command: str, *options: str) -> str:
        done = subprocess.run([self.path, *shlex.split(command), *options], encoding="utf-8",
                              stdin=subprocess.DEVNULL, capture_output=True)
        if done.returncode != 0:
            raise ProgramError(f"alice {command} {' '.join(options)}\n{done.stderr}")
        return done.stdout

    def members(self, command: str, pattern: str) -> dict[str, Any]:
        """The members of the answer by their paths. In the pattern, * is every index of a list,
        # is its length, and `denominator` is that of a rational."""
        found = {"": json.loads(self.run(command, "--format=json"))}
        for step in pattern.split("."):
            found = {f"{path}.{key}".lstrip("."): child
                     for path, member in found.items() for key, child in children(member, step)}
        return found


def children(member: Any, step: str) -> list[tuple[object, Any]]:
    if step == "*":
        return list(enumerate(member))
    if step == "#":
        return [(step, len(member))]
    if step == "denominator":
        return [(step, int(member["exact"].partition("/")[2] or 1))]
    return [(step, member[int(step) if isinstance(member, list) else step])]
