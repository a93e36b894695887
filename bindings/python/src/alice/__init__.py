"""Exact, certified answers about Hankin's liability allocation game.

There is a function for each command of the program alice. Its words are positional, its options are
keywords, and its result has the fields of the JSON answer.

>>> payoff((2, 1), (1, 2), p=0.4, throws="common").win.fraction()
Fraction(44, 125)
"""
# flake8: noqa: F401, F403
try:
    from . import _core
except ImportError as problem:
    raise ImportError(f"{problem}\nalice-game needs the C library that it was built against. Run "
                      "'make install' in alice's source folder, and then reinstall this package "
                      "with pip's --no-cache-dir.") from None

from ._answers import Answer as Answer, Record as Record, Rows as Rows
from ._check import Report as Report, check as check
from ._commands import *
from ._errors import (CancelledError as CancelledError, Error as Error,
                      ExactLimitError as ExactLimitError, InvalidError as InvalidError,
                      LimitError as LimitError, TimeLimitError as TimeLimitError,
                      UndecidedError as UndecidedError, UndefinedError as UndefinedError)
from ._inputs import dirichlet as dirichlet, observed as observed, weights as weights
from ._plot import Figure as Figure, plot as plot
from ._values import Enclosure as Enclosure, Value as Value

library_version: str = _core.version
