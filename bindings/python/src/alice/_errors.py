"""An exception for each status of the library."""
import re
from typing import NoReturn


class Error(Exception):
    """alice gave no answer."""


class InvalidError(Error, ValueError):
    """The input is malformed, or does not suit the command."""


class UndefinedError(Error, ArithmeticError):
    """The quantity does not exist."""


class LimitError(Error):
    """The question is past a limit on size or work."""


class ExactLimitError(LimitError):
    """The exact value is past a limit, but its digits may not be."""


class UndecidedError(Error):
    """No proof was found within the work allowed."""


class TimeLimitError(LimitError):
    """The time limit has passed."""


class CancelledError(Error):
    """Ctrl-C stopped the work, and the program's own handler raised nothing."""


BY_STATUS = {1: InvalidError, 2: UndefinedError, 3: LimitError, 4: ExactLimitError,
             5: UndecidedError, 6: TimeLimitError, 7: CancelledError}


def with_keywords(text: str) -> str:
    """Writes --decimal-only as decimal_only and -p as p, except in quoted input."""
    return re.sub(r"(?<!\w)'[^']*'|(?<!\S)(?:--([a-z][-a-z]*)|-([pqn])(?=[:,;. ]|$))",
                  lambda found: (found[1] or "").replace("-", "_") or found[2] or found[0], text)


def fail(status: int, message: str, needs_effort: bool) -> NoReturn:
    kind = BY_STATUS.get(status, Error)
    advice = ""
    if kind is ExactLimitError:
        advice += "\nFor numbers, decimal_only=True gives certified digits without the exact value."
    if needs_effort:
        advice += "\nA greater effort= allows more work."
    raise kind(with_keywords(message) + advice)
