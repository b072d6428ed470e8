"""Parameters and names as people type them."""

from dataclasses import dataclass

import numpy as np
import pytest

from algorithms import parameter
from algorithms.core.parameters import Setting, describe, resolve, whole_number
from algorithms.support.names import match_name


@dataclass(frozen=True)
class Params:
    size: int = parameter(lambda setting: 10 * setting.dimension, "Members.", low=4)
    reach: float = parameter(lambda setting: setting.diagonal / 10, "Radius.", low=0, high=1)
    shape: str = parameter("ring", "Links.", choices=("ring", "grid"))
    greedy: bool = False


def values(**given):
    return resolve(describe(Params), given, Setting("", np.array([3.0, 4.0]), 1000))


def test_defaults_follow_the_problem():
    assert values(size=None) == {"size": 20, "reach": 0.5, "shape": "ring", "greedy": False}


def test_text_is_read_as_the_parameters_own_type():
    read = values(SIZE="1e2", reach="1", shape=" Grid", greedy="TRUE")
    assert read == {"size": 100, "reach": 1, "shape": "grid", "greedy": True}
    assert [type(value) for value in read.values()] == [int, float, str, bool]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"size": 3}, "size must be at least 4, not 3"),
        ({"size": 4.5}, "size must be a whole number"),
        ({"size": True}, "size must be a number"),
        ({"reach": "−1"}, "reach must be at least 0, not -1"),
        ({"reach": 2}, "reach must be at most 1"),
        ({"reach": "nan"}, "reach must be finite"),
        ({"reach": [1]}, "reach must be a number"),
        ({"shape": "gird"}, "Did you mean 'grid'"),
        ({"greedy": "perhaps"}, "greedy must be true or false"),
        ({"sise": 5}, "Did you mean 'size'"),
    ],
)
def test_a_bad_value_names_its_parameter(given, words):
    with pytest.raises(ValueError, match=words):
        values(**given)


def test_a_long_seed_is_not_rounded():
    assert whole_number(str(2**64 + 1), "seed") == whole_number(2**64 + 1, "seed") == 2**64 + 1


@pytest.mark.parametrize(
    ("typed", "names", "words"),
    [
        ("f1", ["suite/F10", "suite/F1"], "Did you mean 'suite/F1'"),
        ("zzz", ["one", "two"], "Choose from: one, two"),
        ("zzz", list("abcdefghijklm"), "niching list"),
        (3, ["one"], "by name, not as int"),
    ],
)
def test_an_unknown_name_gets_a_hint(typed, names, words):
    with pytest.raises((TypeError, ValueError), match=words):
        match_name(typed, names, "problem")
