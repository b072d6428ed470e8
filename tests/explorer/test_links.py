import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from explorer import explore
from explorer.viewing import links
from explorer.viewing.limits import check_served
from explorer.viewing.view import Look

# A link of format version 1. It must open in every later release.
VERSION_1 = (
    "#v=1&algorithm=tdme,species-de&problem=cec2013/F16&seed=7&budget=30000&p1.margin=0.3"
    "&p2.radius=1.5&axes=2,5&frame=40&speed=60&zoom=0.25,0.75,0,0.5&on=losers&off=margins"
    "&hide=setup,code&knobs=radius"
)


def test_a_version_1_link_opens_whole():
    view = links.read_link(VERSION_1)
    first, second = view.runs()
    assert (first.algorithm.name, first.parameters["margin"]) == ("tdme", 0.3)
    assert (second.algorithm.name, second.parameters["radius"]) == ("species-de", 1.5)
    assert (first.problem.name, first.seed, first.budget) == ("cec2013/F16", 7, 30_000)
    assert view.axes == (1, 4)
    assert view.look == Look(
        frame=40, speed=60, zoom=(0.25, 0.75, 0, 0.5), on=("losers",),
        off=("margins",), hide=("setup", "code"), knobs=("radius",),
    )  # fmt: skip


def test_version_1_links_to_landscapes_of_ones_own():
    formula = links.read_link("v=1&problem=formula&formula=x%5E2%2By&bounds=0:3,0:1&goal=max")
    assert formula.runs()[0].problem([[2, 1]]).item() == 5
    assert formula.runs()[0].problem.maximize
    peaks = links.read_link("v=1&problem=peaks&peaks=0.2,0.3,1,0.1;0.8,0.8,0.5,0.1")
    assert peaks.runs()[0].problem.optima.tolist() == [[0.2, 0.3]]


def test_fields_come_back_in_their_standard_spelling():
    view = links.read_link("Algorithm=DE&problem=CEC2013/f4&budget=1e3&p1.SCALE=.7")
    assert "#" + links.write_link(view) == links.link("de", "cec2013/F4", 1, 1000, {"scale": 0.7})


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ("v=2", "version 1"),
        ("algoritm=de", "Did you mean 'algorithm'"),
        ("algorithm=de,de,de,de,de", "up to 4"),
        ("p2.scale=1", "there is none"),
        ("problem=own", "Unknown problem"),
        ("seed=-1", "seed must be at least 0"),
        ("frame=nan", "frame must be finite"),
        ("slow=0", "beat of slow"),
        ("slow=1,population", "slow must be"),
        ("axes=1,1", "two different"),
        ("axes=1,3", "at most 2"),
        ("zoom=1,0,0,1", "left < right"),
        ("problem=peaks&peaks=1,2", "needs 4 numbers"),
        ("seed=" + "1" * 9000, "8,000 characters"),
    ],
)
def test_a_broken_link_names_its_fault(link, cause):
    with pytest.raises(ValueError, match=cause):
        links.read_link(link)


@pytest.mark.parametrize("link", ["budget=2000001", "algorithm=de&p1.population_size=20001"])
def test_limits_hold_on_a_served_page_only(link):
    view = links.read_link(link)
    with pytest.raises(ValueError, match="at most"):
        check_served(view)


KEYS = st.sampled_from([*links.RUN_FIELDS, *links.LOOK_FIELDS, "p1.margin", "p1.small_size"])
VALUES = st.one_of(
    st.sampled_from(["formula", "peaks", "cec2013/F1", "de,tdme", "1,2", "0:1", "x", "1e999"]),
    st.text("0123456789.,:;-e", max_size=14),
    st.text(max_size=8),
    st.integers().map(str),
)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.one_of(st.dictionaries(KEYS, VALUES, max_size=3).map(links.write_fields), st.text()))
@example(VERSION_1)
def test_any_text_is_refused_plainly_or_survives_a_round_trip(text):
    try:
        view = links.read_link(text)
        check_served(view)
    except ValueError as error:
        assert 0 < len(str(error)) < 400
    else:
        again = links.read_link(links.write_link(view))
        assert (again.lanes, again.look) == (view.lanes, view.look)
        assert links.run_fields(again) == links.run_fields(view)


def test_explore_raises_in_the_cell_and_has_a_still_picture():
    with pytest.raises(ValueError, match="Did you mean 'margin'"):
        explore("tdme", "cec2013/F4", marign=1)
    shown, _ = explore("tdme", "cec2013/F4", frame=3)._repr_mimebundle_()
    assert shown["image/png"].startswith("iVBOR")
    assert "application/vnd.jupyter.widget-view+json" in shown
