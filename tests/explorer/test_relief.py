"""The ground's shades and smoothing, and 3D in exported pictures."""

import io
import json

import numpy as np
import pytest
from PIL import Image
from scipy import ndimage

from algorithms import Problem, get_problem
from explorer.cli import main
from explorer.drawing.surface import Surface
from explorer.export import Choice, export
from explorer.player import packing
from explorer.scene import landscape, palette
from explorer.scene.marks import Layer
from explorer.scene.projection import Flat
from explorer.scene.smoothing import calmed
from explorer.viewing.links import read_link, write_link
from explorer.viewing.runs import ViewedRuns

X, Y = np.meshgrid(*[np.linspace(0, 1, 301)] * 2)
# 0.3 high, so from the south and 45° up it hides the ground from y = 0.5 to 0.8.
WALL = (np.abs(Y - 0.49) < 0.011).astype(float)
ODD = {
    "flat": lambda x: np.full(len(x), 7.0),
    "void": lambda x: np.full(len(x), np.nan),
    "hole": lambda x: np.sqrt(x[:, 0]) * x[:, 1],
    "pole": lambda x: 1e305 / (x[:, 0] * x[:, 1]),
}


def draped(shape, points, camera=(0, 45), fill=0.2):
    rows = np.column_stack((points, np.full((len(points), 2), (3, 1)))).astype(np.float32)
    flat = Flat(Layer("k", "", "", shape, fill=fill), rows)
    return [each.rows for each in Surface(WALL, landscape.WHOLE, camera, columns=300).drape(flat)]


@pytest.mark.parametrize("maximize", [True, False])
def test_a_shade_stands_for_the_value_that_the_colour_bar_gives(maximize):
    problem = Problem(
        lambda x: np.exp(5 * x[:, 0]), [(0, 1)] * 2, maximize=maximize, vectorized=True
    )
    heights, levels = landscape.ground(landscape.plane_of(problem), samples=101)
    values = np.exp(np.linspace(0, 5, len(heights)))
    assert [levels[0], levels[-1]] == pytest.approx(values[[0, -1] if maximize else [-1, 0]])
    band = (heights[0] * palette.BANDS).astype(int).clip(0, palette.BANDS - 1)
    low, high = np.sort([np.take(levels, band), np.take(levels, band + 1)], axis=0)
    assert ((low - 1e-9 <= values) & (values <= high + 1e-9)).all()


def test_smoothing_takes_noise_and_leaves_waves_cliffs_needles_and_holes():
    wave, cliff = np.sin(2 * np.pi * 20 * X) * np.cos(2 * np.pi * 15 * Y), (X > 0.3) - X
    for clean in (wave, cliff, cliff[::2, ::2]):
        np.testing.assert_array_equal(calmed(clean), clean)
    noisy = 0.3 * X + np.random.default_rng(1).normal(0, 0.02, X.shape)
    noisy[50, 50], noisy[200:220, 200:220] = 1, np.nan
    calm = calmed(noisy)
    assert np.nanstd((calm - 0.3 * X)[100:]) < 0.004
    assert calm[50, 50] > 0.8
    np.testing.assert_array_equal(np.isnan(calm), np.isnan(noisy))


def test_weierstrass_ground_is_no_speckle(monkeypatch):
    def patches():
        heights = landscape.heights(landscape.plane_of(get_problem("cec2013/F11")), samples=360)
        bands = (heights * palette.BANDS).astype(int)
        return sum(ndimage.label(bands == band)[1] for band in np.unique(bands))

    calm = patches()
    monkeypatch.setattr(landscape, "calmed", lambda grid: grid)
    assert calm < patches() / 5


def test_a_wall_hides_the_marks_in_its_shadow():
    points = [(0.1, 0.2), (0.3, 0.6), (0.5, 0.75), (0.7, 0.85), (1.5, 0.2)]
    (south,), (north,) = (draped("circle", points, (turn, 45)) for turn in (0, 180))
    np.testing.assert_allclose(south[:, :2], [(-0.4, -0.3 / 2**0.5), (0.2, 0.35 / 2**0.5)], 1e-5)
    np.testing.assert_allclose(north[:, 0], [0.2, 0, -0.2], atol=1e-6)
    (line,) = draped("arrow", [(0.5, 0.2), (1e6, 0.2), (0.1, 0.6), (0.9, 0.7), (2, 0), (2, 1)])
    np.testing.assert_allclose(line[:, 0], [0, 0.5], atol=1e-5)


@pytest.mark.parametrize(("top", "shown"), [(0.7, 0), (1, 0.2), (1e5, 0.2)])
def test_a_region_is_filled_from_the_ridge_on(top, shown):
    path = [(0.2, 0.6), (0.8, 0.6), (0.8, top), (0.2, top), (0.2, 0.6), (np.nan, np.nan)]
    inside, outline = draped("region", path)
    assert np.ptp(inside[:-1, 1]) == pytest.approx(shown / 2**0.5, abs=0.006)
    assert bool(len(outline)) == bool(shown)


@pytest.mark.parametrize(
    ("name", "dimension"), [("flat", 2), ("void", 2), ("hole", 7), ("pole", 2)]
)
def test_odd_ground_has_a_picture_and_a_reply(name, dimension):
    problem = Problem(ODD[name], [(-1, 1)] * dimension, vectorized=True)
    runs = ViewedRuns(read_link("problem=own&algorithm=de&budget=100&camera=-135,20", problem))
    reply = json.loads(json.dumps(packing.ground(runs.plane, samples=90)[0], allow_nan=False))
    assert len(reply["levels"]) == (0 if name == "void" else palette.BANDS + 1)
    with np.errstate(all="ignore"):
        runs.lanes[0].advance()
    svg = export(runs, "svg", Choice(dpi=30))[1]
    assert b"<image" in svg
    assert (b"is better" in svg) == (name != "void")


def test_the_camera_of_the_page_or_the_command_reaches_pictures_and_films(tmp_path):
    runs = ViewedRuns(read_link("algorithm=tdme&problem=cec2013/F4&budget=300"))
    flat, turned = (export(runs, "png", Choice(state=state))[1] for state in ("", "camera=30,40"))
    command = ["export", "tdme", "cec2013/F4", "--budget", "300", "--length", "3", "--out"]
    assert main([*command, str(tmp_path / "a.png"), "--3d"]) == 0
    assert (tmp_path / "a.png").read_bytes() == turned != flat
    assert main([*command, str(tmp_path / "a.gif"), "--camera", "-50,35"]) == 0
    assert Image.open(io.BytesIO((tmp_path / "a.gif").read_bytes())).n_frames == 3


def test_a_camera_is_checked(tmp_path, capsys):
    assert read_link(write_link(read_link("camera=-50,35"))).look.camera == (-50, 35)
    for text, fault in [("30", "2 numbers"), ("30,0", "tilt"), ("nan,40", "camera")]:
        with pytest.raises(ValueError, match=fault):
            read_link(f"camera={text}")
    assert main(["export", "de", "cec2013/F2", "--3d", "--out", str(tmp_path / "a.png")]) != 0
    assert "3D needs two variables" in capsys.readouterr().err
