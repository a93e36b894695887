"""Each command's function, against the program."""
import copy
import inspect
import json
import pickle
import shlex
import subprocess
import xml.etree.ElementTree
from fractions import Fraction

import pytest

import alice
from alice._check import read_query
from alice._declarations import Option, words_of
from alice._questions import COMMANDS


def assert_alike(ours, theirs):
    if isinstance(ours, alice.Value):
        assert {name: getattr(ours, name) for name in theirs} == theirs
    elif isinstance(ours, alice.Record):
        assert list(ours) == list(theirs)
        for name in theirs:
            assert_alike(ours[name], theirs[name])
    elif isinstance(ours, (list, tuple)):
        for pair in zip(ours, theirs, strict=True):
            assert_alike(*pair)
    else:
        assert (type(ours), ours) == (type(theirs), theirs)


@pytest.mark.parametrize("name", [name for name in COMMANDS if name != "verify"])
def test_each_example_has_the_fields_of_the_programs_json(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    command = COMMANDS[name]
    line = command.example.replace(" --certificate proof.json", "").replace("map -n 7", "map -n 3")
    _, words, typed = read_query(line)
    keywords = {key: keyword for keyword, each in command.options.items()
                for key in (each.name, each.letter)}
    answer = getattr(alice, name)(*words, **{keywords[key]: text or True for key, text in typed})
    printed = subprocess.check_output([alice._core.program, *shlex.split(line), "-f", "json"])
    assert_alike(answer, json.loads(printed))
    assert answer.render("json").encode() == printed


def test_signatures_and_documentation():
    assert list(inspect.signature(alice.payoff).parameters)[:3] == ["a", "b", "p"]
    assert "the number of counters" in alice.best.__doc__
    with pytest.raises(TypeError, match="decimals_only"):
        alice.best(p=0.4, n=2, decimals_only=True)
    options = [Option("probabilities", "p", "P", ""), Option("at", "", "T,...", ""),
               Option("length", "", None, "")]
    assert words_of("new -p P ALLOC [--at T,... | --length]", options) == ["alloc"]
    assert words_of("new -p P [--length] A B [C...]", options) == ["*allocations"]


def test_certificates(tmp_path):
    answer = alice.best(p="2d6", n=4, certificate=tmp_path / "proof.json")
    assert alice.best(p="2d6", n=4).attachment is None
    for proof in answer, answer.attachment, tmp_path / "proof.json":
        assert alice.verify(proof).valid is True
    assert alice.verify(answer.attachment.encode()[:-20]).valid is False


def test_formats_and_fields():
    assert alice.matrix(p="1/3", throws="common", n=1).render("lrs").startswith("2 2\n")
    answer = alice.payoff((2, 1), (1, 2), p=0.4, throws="separate", fields="value")
    assert "game" not in answer and "value=" in repr(answer)
    assert answer.render("expr") == f"{answer.value}\n"


def test_tables():
    means = alice.expect(p=[0.7, 0.2, 0.1], n=3)
    assert means.frame().throws[0] == 30 / 7 and means.frame().throws.dtype == float
    assert means.frame(exact=True).excess[1] == Fraction(1634, 567)
    table = alice.matrix(p=0.4, throws="common", n=3)
    assert table.frame().loc["2,1", "3,0"] == table.values.array()[1, 0] == 0.872
    assert alice.payoff((2, 1), (1, 2), p=0.4, throws="common").frame().win[0] == 0.352
    assert alice.critical((2, 0), (1, 1), p="p", by="separate").intervals[0].from_ == 0


def test_answers_are_copied_and_pickled():
    answer = alice.expect((10, 0), p=0.7)
    for twin in copy.deepcopy(answer), pickle.loads(pickle.dumps(answer)):
        assert twin.rows[0].excess.fraction() == Fraction(30, 7)


def test_display(tmp_path):
    answer = alice.payoff((2, 0), (1, 1), p="p", throws="separate")
    assert repr(answer).startswith("<2,0> against <1,1>")
    assert answer._repr_latex_().startswith(r"\begin{align*}")
    assert alice.expect((10, 0), p=0.7).rows[0].excess._repr_latex_() == r"$\frac{30}{7}$"
    figure = answer.plot(title="-- a 'title'", range=(0.2, 0.8))
    assert xml.etree.ElementTree.fromstring(figure._repr_svg_()).tag.endswith("svg")
    alice.plot("cutoffs", n=(1, 3), by="common").save(tmp_path / "cutoffs.pdf")
    assert (tmp_path / "cutoffs.pdf").read_bytes().startswith(b"%PDF")
    with pytest.raises(alice.InvalidError):
        alice.best(p=0.4, n=2).plot()
