import assert from "node:assert/strict";
import { test } from "node:test";
import { WHOLE } from "../../explorer/player/js/model/camera.js";
import { drape } from "../../explorer/player/js/relief/drape.js";
import { Projection, turned } from "../../explorer/player/js/relief/projection.js";
import { shade } from "../../explorer/player/js/relief/shading.js";
import { Skyline } from "../../explorer/player/js/relief/skyline.js";
import { gridFor, Terrain } from "../../explorer/player/js/relief/terrain.js";
import { scaleLabels } from "../../explorer/player/js/stage/scale.js";

const BOX = [0, 0, 600, 600];
const SIDE = 101;
const near = (a, b, slack = 1e-6) => assert.ok(Math.abs(a - b) <= slack, `${a} is not ${b}`);
const mark = (shape, points, fill = 0.2) => ({
  style: { key: "k", shape, size: 2, fill },
  rows: points.flatMap((p) => [...p, 3, 1]),
});

function scene(height, camera, window = WHOLE) {
  const at = (i) => 1 + 65534 * height((i % SIDE) / (SIDE - 1), Math.floor(i / SIDE) / (SIDE - 1));
  const grid = { window: WHOLE, side: SIDE, heights: Uint16Array.from({ length: SIDE * SIDE }, (_, i) => at(i)) };
  return new Skyline(new Projection(camera, window, 1, BOX), new Terrain(grid, window), 400);
}
// 0.3 high, so from the south and 45° up it hides the ground from y = 0.5 to 0.8.
const wall = (_, y) => +(Math.abs(y - 0.49) < 0.011);
const hills = (x, y) => 0.5 + 0.5 * Math.sin(9 * x) * Math.cos(7 * y);

test("from overhead the camera sees the flat picture, and turning keeps the block in its box", () => {
  const above = new Projection([0, 90], WHOLE, 1, BOX);
  const half = 300 / Math.SQRT2;
  near(above.place(1, 1, 0.7)[0], 300 + half);
  near(above.place(1, 1, 0.7)[1], 300 - half);
  for (let turn = -180; turn < 180; turn += 15) {
    const seen = new Projection([turn, 5 + ((turn + 180) % 85)], WHOLE, 2, [0, 0, 600, 200]);
    for (let i = 0; i < 8; i++) {
      const [x, y] = seen.place(i & 1, (i >> 1) & 1, i >> 2);
      assert.ok(x > -1e-6 && x < 600 + 1e-6 && y > -1e-6 && y < 200 + 1e-6);
    }
  }
  assert.deepEqual(turned([170, 80], [20, 30]), [-170, 90]);
});

test("a wall hides what lies in its shadow, and hidden points keep their numbers", () => {
  const ys = [0.25, 0.6, 0.75, 0.85];
  const points = mark(
    "circle",
    ys.map((y) => [0.5, y]),
  );
  const seen = (camera, through) =>
    ys.filter((_, i) => !Number.isNaN(drape(points, scene(wall, camera), through)[0].rows[4 * i]));
  assert.deepEqual(seen([0, 45]), [0.25, 0.85]);
  assert.deepEqual(seen([180, 45]), [0.6, 0.75, 0.85]);
  assert.deepEqual(seen([90, 45]), ys);
  assert.deepEqual(seen([0, 45], true), ys);
});

test("what is seen agrees with a ray cast to the eye, and a pixel leads back to its place", () => {
  const counts = [0, 0];
  for (const camera of [
    [30, 25],
    [-125, 15],
  ]) {
    const skyline = scene(hills, camera);
    const [turn, tilt] = camera.map((degrees) => (degrees * Math.PI) / 180);
    for (let i = 1; i < 200; i++) {
      const [x, y] = [(i * 0.7548777) % 1, (i * 0.5698403) % 1];
      let cover = -1; // how far the ground reaches above the ray, in the block's sides
      for (let t = 0.02; t < 1.5; t += 0.002) {
        const [u, v] = [x + t * Math.sin(turn), y - t * Math.cos(turn)];
        if (u >= 0 && u <= 1 && v >= 0 && v <= 1)
          cover = Math.max(cover, 0.3 * (hills(u, v) - hills(x, y)) - t * Math.tan(tilt));
      }
      if (cover > -0.006 && cover < 0.02) continue;
      const pixel = [...drape(mark("circle", [[x, y]]), skyline)[0].rows.slice(0, 2)];
      assert.equal(Number.isNaN(pixel[0]), cover > 0);
      counts[+(cover > 0)]++;
      if (cover < 0) near(Math.hypot(skyline.unit(pixel)[0] - x, skyline.unit(pixel)[1] - y), 0, 0.03); // slopes that graze the eye are coarse
    }
  }
  assert.ok(Math.min(...counts) > 50);
});

test("a region in the shadow fills nothing, and one that leaves it is filled from the ridge on", () => {
  const skyline = scene(wall, [0, 45]);
  const drawn = (top) => {
    const corners = [0.2, 0.6, 0.8, 0.6, 0.8, top, 0.2, top, 0.2, 0.6, NaN, NaN];
    const path = Array.from({ length: 6 }, (_, i) => corners.slice(2 * i, 2 * i + 2));
    const [inside, outline] = drape(mark("region", path), skyline);
    const rows = inside.rows.filter((row, i) => i % 4 === 1 && !Number.isNaN(row));
    return { tall: Math.max(...rows) - Math.min(...rows), outline: outline.rows };
  };
  near(drawn(0.7).tall, 0, 0.01);
  assert.deepEqual(drawn(0.7).outline, []);
  near(drawn(1).tall, 0.2 * skyline.projection.side * Math.SQRT1_2, 2);
  assert.deepEqual(drawn(1).outline.slice(-4), [NaN, NaN, 3, 1]);
});

test("lines end at the window's edge, however far they reach", () => {
  const skyline = scene(() => 0.5, [0, 90], [0.25, 0.75, 0.25, 0.75]);
  const ends = [0.5, 0.5, 1e6, 0.5, 0, 0, 0.1, 1];
  const pairs = Array.from({ length: 4 }, (_, i) => ends.slice(2 * i, 2 * i + 2));
  const { rows } = drape(mark("arrow", pairs), skyline)[0];
  assert.equal(rows.length, 8);
  near(rows[4], 300 + 300 / Math.SQRT2, 0.01);
});

test("flat ground, holes and no ground at all are drawn whole", () => {
  const paints = { bands: Array(14).fill([0, 200, 0]), hole: [200, 0, 0] };
  Object.assign(paints, { line: [0, 0, 0], dark: [0, 0, 0], bright: [0, 0, 0] });
  for (const [height, holes] of [
    [() => 0.5, 0],
    [(x, y) => (x < 0.5 ? NaN : y), 0.5],
    [() => NaN, 1],
  ]) {
    const { data } = shade(scene(height, [0, 90]), paints);
    const share = (channel) => data.filter((value, i) => i % 4 === channel && value).length / (400 ** 2 / 2);
    near(share(3), 1, 0.02);
    near(share(0), holes, 0.02);
  }
});

test("a sharp ground serves only while it holds the window", () => {
  const grids = [{ window: WHOLE }, { window: [0, 0.5, 0, 0.5] }];
  assert.equal(gridFor(grids, [-0.1, 0.5, 0.1, 0.4]), grids[1]);
  assert.equal(gridFor(grids, [0.1, 0.6, 0.1, 0.4]), grids[0]);
});

test("the colour bar's numbers stay short and apart", () => {
  assert.deepEqual(scaleLabels([-2153, -946.2, -0.02]), { base: 0, labels: ["−2150", "−946", "0"] });
  assert.deepEqual(scaleLabels([199.99996, 199.99999, 200]), { base: 200, labels: ["−4e−5", "−1e−5", "0"] });
  assert.deepEqual(scaleLabels([1e9, 2.5, 0.004]).labels, ["1e9", "2.5", "0.004"]);
  assert.deepEqual(scaleLabels([7, 7, 7]).labels, ["", "7", ""]);
});
