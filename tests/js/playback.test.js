import assert from "node:assert/strict";
import { test } from "node:test";
import { placeOf, tellingMoment } from "../../explorer/player/js/model/places.js";
import { Timeline } from "../../explorer/player/js/model/timeline.js";
import { describeRun, makePlayer, news, recordedPlayer, settled } from "./runs.js";

const upTo = (count, stride = 1) => Array.from({ length: count }, (_, k) => k * stride);

test("in a race, each lane shows its last frame within the same evaluations", () => {
  const timeline = new Timeline(null, describeRun(2));
  timeline.extend([news([10, 20, 30, 40], { finished: false }), news([25, 40, 70])]);
  assert.deepEqual(timeline.clock, [25, 30, 40]); // the first lane may yet stop short of 70
  timeline.extend([news([50]), news([])]);
  assert.deepEqual(timeline.clock, [25, 30, 40, 50, 70]);
  assert.deepEqual(timeline.stops, [
    [1, 0],
    [2, 0],
    [3, 1],
    [4, 1],
    [4, 2],
  ]);
  assert.deepEqual(
    [0, 39, 40, 99].map((evaluations) => timeline.tickAt(evaluations)),
    [0, 1, 2, 4],
  );
});

test("the telling moment is the first new stage with most optima held, or else the start", () => {
  const stages = [0, 2, 4].map((frame) => [frame, "stage", "", -1]);
  const timeline = new Timeline(null, describeRun());
  timeline.extend([news([1, 2, 3], { found: [0, 1, 2], milestones: stages.slice(0, 2), finished: false })]);
  assert.equal(tellingMoment(4).find(timeline), undefined);
  timeline.extend([news([4, 5, 6], { found: [3, 3, 4], milestones: stages.slice(2) })]);
  assert.equal(tellingMoment(4).find(timeline), 4);
  assert.equal(tellingMoment(9).find(timeline), 0);
  assert.deepEqual([timeline.event(2, 1), timeline.event(2, -1), timeline.event(4, 1)], [4, 0, 5]);
  assert.equal(placeOf({ evaluations: 23 }).share(timeline), 0.25);
});

for (const [view, tick] of [
  [{}, 0],
  [{ frame: 42 }, 42],
  [{ evaluations: 455 }, 44],
  [{ frame: 5000 }, 99],
]) {
  test(`${JSON.stringify(view)} opens on frame ${tick}, and shows none before`, async () => {
    assert.deepEqual((await recordedPlayer(view)).seen, [tick]);
  });
}

for (const [speed, expected] of [
  [15, upTo(5)],
  [60, upTo(17)],
  [300, upTo(17, 5)],
]) {
  test(`sixteen beats at ${speed} frames a second`, async () => {
    const { playback, beats, seen } = await recordedPlayer({ speed });
    playback.play();
    await beats(speed === 15 ? 14 : 16);
    assert.deepEqual(seen, expected);
  });
}

test("a late frame is waited for, and the run rests at its end", async () => {
  const { source, store, playback, beats, seen } = await recordedPlayer({ speed: 60 });
  let release;
  source.held = new Promise((resolve) => {
    release = resolve;
  });
  playback.play();
  await beats(40);
  assert.ok(seen.length < 20 && store.state.playing);
  release();
  await beats(110);
  assert.deepEqual(seen, upTo(100));
  assert.equal(store.state.playing, false);
});

test("playing may begin before its place is recorded", async () => {
  const { runs, playback, beats, seen } = makePlayer({ frame: 50, speed: 60 });
  playback.play();
  await beats(2);
  await runs.record();
  await settled();
  await beats(2);
  assert.deepEqual(seen, [50, 51, 52]);
});

for (const [loop, expected] of [
  [
    [0, 2],
    [0, 1, 2, 0, 1, 2],
  ],
  [
    [97, 500],
    [97, 98, 99, 97, 98, 99],
  ],
]) {
  test(`the loop ${loop} shows its last frame and starts again`, async () => {
    const { playback, beats, seen } = await recordedPlayer({ speed: 60, frame: loop[0] });
    playback.loop = loop;
    playback.play();
    await beats(5);
    assert.deepEqual(seen, expected);
  });
}
