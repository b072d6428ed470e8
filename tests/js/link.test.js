import assert from "node:assert/strict";
import { test } from "node:test";
import { makePlayer, recordedPlayer } from "./runs.js";

test("a link holds the place and each part's fields, readably and without empty ones", async () => {
  const { link, playback } = await recordedPlayer({ hide: ["code", "why"] });
  link.add(() => ({ formula: "x/2 + y&", unused: "" }));
  playback.seek(7);
  assert.equal(link.text(), "seed=1&frame=7&formula=x/2+%2B+y%26&hide=code,why");
  assert.equal(makePlayer({ evaluations: 900 }).link.text(), "seed=1&evaluations=900");
});

test("changes build on one another, and start from the beginning", async () => {
  const { runs, source } = await recordedPlayer({ frame: 30 });
  await Promise.all([runs.change({ seed: "2" }), runs.change({ budget: "500" })]);
  assert.deepEqual(source.links, ["seed=2", "seed=2&budget=500"]);
});

test("a refused change loses nothing, and a broken link gives the defaults", async () => {
  const { runs, store, notices, source } = await recordedPlayer({ frame: 30 });
  await assert.rejects(runs.change({ seed: "bad" }), /must be a number/);
  assert.equal(store.state.shown.tick, 30);
  await runs.follow("seed=bad");
  assert.equal(source.links.at(-1), "");
  assert.match(notices.state.message.text, /here are the defaults. seed must be a number/);
});
