import assert from "node:assert/strict";
import { test } from "node:test";
import { Notices } from "../../explorer/player/js/model/notices.js";
import { emphasisOf, setOverlay } from "../../explorer/player/js/model/state.js";
import { Store } from "../../explorer/player/js/model/store.js";
import { recordedPlayer } from "./runs.js";

test("a listener hears at once, then only of its own keys, until it stops", () => {
  const [store, heard] = [new Store({ a: 1, b: 1 }), []];
  const stop = store.on(["a"], ({ a }) => heard.push(a));
  for (const changes of [{ b: 2 }, { a: 1 }, { a: 2 }]) store.set(changes);
  stop();
  store.set({ a: 3 });
  assert.deepEqual(heard, [1, 2]);
});

test("what a listener sets reaches those before and after it, once", () => {
  const [store, heard] = [new Store({ a: 0, twice: 0 }), []];
  store.on(["twice"], ({ twice }) => heard.push(`before ${twice}`));
  store.on(["a"], ({ a }) => store.set({ twice: 2 * a }));
  store.on(["a", "twice"], ({ a, twice }) => heard.push(`after ${a} ${twice}`));
  heard.length = 0;
  store.set({ a: 3 });
  assert.deepEqual(heard, ["after 3 6", "before 6"]);
});

test("an overlay dims its own pane and lights one line, until the next frame", async () => {
  const { store, playback } = await recordedPlayer();
  setOverlay(store, "one", { lane: 0, marks: ["a"], dim: 0.3 });
  setOverlay(store, "two", { lane: 0, marks: ["b"], dim: 0.7, line: 0 });
  setOverlay(store, "far", { lane: 1, marks: ["c"], dim: 1 });
  assert.deepEqual(emphasisOf(store.state, 0), { overlay: ["a", "b"], dim: 0.7, lit: [0] });
  playback.step(1);
  assert.deepEqual(emphasisOf(store.state, 0), { overlay: [], dim: 0, lit: [1, 2] });
});

test("a wait ends with its work, also when that fails", async () => {
  const notices = new Notices();
  const work = notices.during("Saving", Promise.reject(new Error("full")));
  assert.deepEqual(Object.values(notices.state.waits), [{ label: "Saving" }]);
  await assert.rejects(work, /full/);
  assert.deepEqual(notices.state.waits, {});
});
