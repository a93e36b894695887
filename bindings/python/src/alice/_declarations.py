"""The library's commands as Python functions. setup.py loads this file alone, to write stubs."""
import keyword
import re
import textwrap
from typing import Any, NamedTuple


class Option(NamedTuple):
    name: str
    letter: str
    argument: str | None
    help: str

    @property
    def keyword(self) -> str:
        name = self.letter if self.letter in ("p", "q", "n") else self.name.replace("-", "_")
        return name + "_" * keyword.iskeyword(name)


class Command(NamedTuple):
    name: str
    summary: str
    usage: str
    example: str
    options: dict[str, Option]  # by keyword
    formats: list[str]
    words: list[str]  # the positional parameters; a lone one may begin with a star


SETTINGS = {
    "fields": ("Sequence[str] | None", "work only on these fields of the answer"),
    "threads": ("int | None", "threads to use (default: all cores)"),
    "time_limit": ("float | None", "give up after this many seconds"),
    "effort": ("float | None", "allow this many times the usual work, which is about two minutes"),
}
IMPORTS = """\
from os import PathLike
from typing import Sequence

from ._answers import Answer
from ._inputs import Input
"""


def words_of(usage: str, options: list[Option]) -> list[str]:
    """They are what is left of the usage without its options."""
    rest = usage.partition(" ")[2]
    for each in options:
        flag = f"--{each.name}" + (f"|-{each.letter}" if each.letter else "")
        argument = r" [^\s\])]+" if each.argument else ""
        rest = re.sub(rf"(?<![-\w])(?:{flag})(?![-\w]){argument}", "", rest)
    rest = re.sub(r"[\[(][^\w.]*[\])]", "", rest)
    if re.fullmatch(r"[A-Z ]*", rest):
        return rest.lower().split()
    return ["*allocations" if any(each.letter == "p" for each in options) else "*words"]


def read(declared: list[Any]) -> dict[str, Command]:
    commands = {}
    for name, summary, usage, example, rows, formats in declared:
        options = [Option(*row) for row in rows]
        commands[name] = Command(name, summary, usage, example,
                                 {each.keyword: each for each in options}, formats,
                                 words_of(usage, options))
    return commands


def documentation(command: Command) -> str:
    helps = {name: each.help + "; True keeps it as the answer's attachment"
             * (each.argument == "FILE") for name, each in command.options.items()}
    helps |= {name: text for name, (_, text) in SETTINGS.items()}
    return "\n".join([
        f"{command.summary[0].upper()}{command.summary[1:]}.", "",
        f"The program's usage: alice {command.usage}", f"Its example: alice {command.example}", "",
        "Parameters", "----------",
        *(f"{name}\n" + textwrap.indent(textwrap.fill(text.replace(" or @FILE", "")), "    ")
          for name, text in helps.items()),
        "", "Returns", "-------", "Answer",
        f"    with the fields of the JSON answer; it renders as {', '.join(command.formats)}"])


def parameter(option: Option) -> str:
    if option.argument is None:
        return f"{option.keyword}: bool = False"
    if option.argument == "FILE":
        return f"{option.keyword}: bool | str | PathLike[str] = False"
    return f"{option.keyword}: Input | None = None"


def heading(command: Command) -> str:
    """The function's signature and docstring."""
    words = [f"{word}: {'Answer | bytes | str | PathLike[str]' if word == 'file' else 'Input'}"
             for word in command.words]
    if not any(word.startswith("*") for word in words):
        words += ["/", "*"] if words else ["*"]
    settings = [f"{name}: {kind} = None" for name, (kind, _) in SETTINGS.items()]
    parameters = ", ".join([*words, *map(parameter, command.options.values()), *settings])
    return f"def {command.name}({parameters}) -> Answer:\n    {documentation(command)!r}\n"


def definition(command: Command) -> str:
    options = ", ".join(f"{name!r}: {name}" for name in command.options)
    return heading(command) + (f"    return ask({command.name!r}, [{', '.join(command.words)}], "
                               f"{{{options}}}, {', '.join(SETTINGS)})\n")


def stubs(commands: dict[str, Command]) -> str:
    return "\n".join([IMPORTS, f"__all__ = {list(commands)}\n", *map(heading, commands.values())])
