"""The colours stay apart under Brettel's simulation of each colour blindness."""

from itertools import combinations

import pytest
from coloraide import Color

from explorer.scene import palette

ROLES = ("ink", "accent", "bad", "violet", "good")  # that one beat of slow motion may hold
APART = 10  # CIEDE2000; about 2 is the least difference that shows


def least_difference(colours):
    return min(
        a.delta_e(b, method="2000")
        for vision in ("protan", "deutan", "tritan")
        for a, b in combinations(
            [Color(each).filter(vision, method="brettel").clip("srgb") for each in colours], 2
        )
    )


def test_the_simulation_confuses_a_red_with_an_olive():
    assert least_difference(["#d55e00", "#8a6d1f"]) < 3


def test_species_can_be_told_apart():
    assert least_difference(palette.SPECIES) > APART


@pytest.mark.parametrize("theme", palette.THEMES.values(), ids=palette.THEMES)
def test_roles_can_be_told_apart_and_read_as_text(theme):
    assert least_difference([theme[role] for role in ROLES]) > APART
    assert min(Color(theme[role]).contrast(theme["paper"]) for role in ROLES) >= 4.5
