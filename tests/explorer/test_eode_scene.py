import numpy as np
import pytest

from explorer.viewing.recording import Recording


@pytest.fixture(scope="module")
def recording():
    return Recording("eode", "cec2013/F4", 1, 20_000).advance()


def drawn(recording, frame):
    return {mark.layer.key: mark for mark in recording.marks(frame)}


def test_the_tree_has_one_cut_fewer_than_there_are_species(recording):
    marks, species = drawn(recording, 1), len(set(recording.moments[1].snapshot.species))
    assert len(marks["cuts"].a) == species - 1
    assert len(marks["tree"].a) == 250 - species
    assert f"leave {species} species" in recording.caption(1)


def test_added_and_removed_members_account_for_the_balanced_population(recording):
    marks = drawn(recording, 2)
    assert 250 + len(marks["added"].x) - len(marks["removed"].x) == len(marks["population"].x)


def test_opposites_are_drawn_in_the_box_of_their_species(recording):
    marks = drawn(recording, 75)
    boxes = marks["boxes"]
    x = marks["opposites"].x.reshape(len(boxes.species), -1, 2)
    assert np.all((boxes.low[:, None] <= x) & (x <= boxes.high[:, None]))


def test_only_the_species_at_work_stands_out(recording):
    marks, snapshot = drawn(recording, 10), recording.moments[10].snapshot
    (working,) = snapshot.details.species
    np.testing.assert_array_equal(marks["population"].amount, snapshot.species == working)
    assert (
        marks["working"].x[0].tolist()
        in snapshot.population.x[snapshot.species == working].tolist()
    )
    assert drawn(recording, 1)["population"].amount is None
