import assert from "node:assert/strict";
import { test } from "node:test";
import { linesInHand } from "../../explorer/player/js/model/hand.js";
import { pointsAt } from "../../explorer/player/js/model/hits.js";
import { arriving, gliding, travelling } from "../../explorer/player/js/model/motion.js";

const mark = (key, shape, places, more = {}) => ({
  style: { key, shape, size: 1, ...more },
  rows: places.flatMap(([x, y, species = -1]) => [x, y, species, 1]),
});
const members = (...places) => mark("population", "circle", places);

test("between two frames a winner glides, a newcomer fades in and the dead fade out", () => {
  const [before, after] = [members([0, 0], [1, 1], [0.5, 0]), members([0, 0], [0.25, 0.25], [0, 1])];
  const glides = mark("glides", "line", [
    [1, 1],
    [0, 1],
  ]);
  const [dead, staying, born] = gliding([before], [after], [after, glides])(0.25);
  assert.deepEqual([dead.rows, dead.opacity], [[0.5, 0, -1, 1], 0.75]);
  assert.deepEqual([born.rows, born.opacity], [[0.25, 0.25, -1, 1], 0.25]);
  const [hit] = pointsAt([staying], [75, 100], (x, y) => [100 * x, 100 * y]);
  assert.equal(hit.index, 2);
});

test("a beat keeps the marks of the one before, and grows its new arrows", () => {
  const [old, arrow] = [
    members([0, 0]),
    mark("slow", "arrow", [
      [0, 0],
      [1, 0.5],
    ]),
  ];
  const [kept, growing] = arriving([members([0, 0])], [old, arrow], 0.5);
  assert.equal(kept, old);
  assert.deepEqual(growing.rows.slice(4, 6), [0.5, 0.25]);
});

test("the camera keeps its goal in view through a deep zoom", () => {
  const goal = [0.9, 0.9001, 0.1, 0.1001];
  for (const share of [0.1, 0.5, 0.9]) {
    const [left, right, bottom, top] = travelling([0, 1, 0, 1], goal, share);
    assert.ok(left <= goal[0] && goal[1] <= right && bottom <= goal[2] && goal[3] <= top);
    assert.ok(Math.abs(Math.log10(right - left) + 4 * share) < 1e-6);
  }
});

test("only the lines of the point or species in hand show, unless all are switched on", () => {
  const lines = [
    [0, 0],
    [1, 1],
    [0.5, 0.5],
    [1, 1],
    [0.2, 0.2, 7],
    [0.3, 0.3, 7],
  ];
  const marks = [mark("links", "line", lines, { in_hand: true }), members([1, 1], [0, 0, 7])];
  const starts = (index, links = false) =>
    linesInHand(marks, { links }, { layer: "population", index }).flatMap(({ rows }) =>
      rows.filter((_, i) => i % 8 === 0),
    );
  assert.deepEqual(starts(0), [0, 0.5]);
  assert.deepEqual(starts(1), [0, 0.2]);
  assert.deepEqual(starts(0, true), []);
});
