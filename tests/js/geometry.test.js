import assert from "node:assert/strict";
import { test } from "node:test";
import { groupLayers } from "../../explorer/player/js/cards/legend.js";
import { bestGrid, moved, WHOLE } from "../../explorer/player/js/model/camera.js";
import { gripAt, pointsAt } from "../../explorer/player/js/model/hits.js";
import { short, ticks } from "../../explorer/player/js/model/numbers.js";

const place = (x, y) => [100 * x, 100 * y];
const mark = (key, points, shape = "circle") => ({
  style: { key, shape, size: 4 },
  rows: points.flatMap((p) => [...p, 0, 1]),
});

test("a click finds the nearest point of each layer, topmost first, counted across its marks", () => {
  const marks = [
    mark("members", [
      [0.1, 0.1],
      [0.55, 0.5],
    ]),
    mark("members", [
      [0.51, 0.5],
      [Number.NaN, 0.5],
    ]),
    mark(
      "edges",
      [
        [0.5, 0.5],
        [0.6, 0.6],
      ],
      "line",
    ),
    mark("ghosts", [[0.5, 0.58]]),
    mark("far", [[0.5, 0.62]]),
  ];
  const hit = (reach) => pointsAt(marks, [50, 50], place, 1, reach).map(({ style, index }) => [style.key, index]);
  assert.deepEqual(hit(9), [
    ["ghosts", 0],
    ["members", 2],
  ]);
  assert.equal(hit(18)[0][0], "far");
});

test("a handle is held by its centre or its ring", () => {
  const grips = [
    [52, 50],
    [50, 81],
    [50, 70],
  ].map((pixel) => gripAt([{ x: 0.5, y: 0.5, radius: 0.3 }], pixel, place));
  assert.deepEqual(grips, [{ index: 0, ring: false }, { index: 0, ring: true }, null]);
});

test("zooming keeps its pivot still, and the window inside the box", () => {
  assert.deepEqual(moved(WHOLE, 0.5, [0.25, 1]), [0.125, 0.625, 0.5, 1]);
  assert.deepEqual(moved([0.5, 1, 0, 0.5], 1, null, [3, -3]), [0.5, 1, 0, 0.5]);
  assert.deepEqual(moved([0.5, 1, 0, 0.5], 8), WHOLE);
});

test("panes take the grid that makes them largest", () => {
  const columns = (count, room, shape = 1) => bestGrid(count, room, [50, 100], shape).columns;
  assert.deepEqual([columns(4, [1000, 900]), columns(4, [1600, 500]), columns(2, [400, 900])], [2, 4, 1]);
  assert.equal(columns(2, [1000, 900], 2.2), 1);
});

test("an axis has enough ticks, whatever its range", () => {
  assert.deepEqual(ticks(-6, 4.5, 2, 3), [-6, -4, -2, 0, 2, 4]);
  for (let k = 1; k < 400; k++) {
    const [low, span] = [100 * Math.sin(k), 1.07 ** (k - 200)];
    const values = ticks(low, low + span, 2, 3);
    assert.ok(values.length >= 3 && values.length <= 7, `${low} ${span}`);
  }
  assert.deepEqual([short(-0.00001234), short(1234567), short(0.5)], ["−1.23e−5", "1.23e6", "0.5"]);
});

test("a race's legend names what all share once", () => {
  const lane = (name, ...keys) => ({ name, title: name, layers: keys.map((key) => ({ key, label: key })) });
  const { common, groups } = groupLayers([lane("a", "x", "ghosts"), lane("b", "x"), lane("a", "x", "ghosts")]);
  assert.deepEqual(common, [{ key: "x", label: "x" }]);
  assert.deepEqual(groups, [{ title: "a", layers: [{ key: "ghosts", label: "ghosts" }] }]);
});
