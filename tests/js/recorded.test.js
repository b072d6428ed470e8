import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Notices } from "../../explorer/player/js/model/notices.js";
import { findRecorded } from "../../explorer/prebuilt/js/links.js";
import { readParcel } from "../../explorer/prebuilt/js/parcels.js";
import { RecordedSource } from "../../explorer/prebuilt/js/recorded.js";
import { Replies } from "../../explorer/prebuilt/js/replies.js";

const rules = {
  defaults: { algorithm: "de", seed: "1" },
  look: { frame: null, zoom: null, hide: [] },
  parts: ["code"],
};
const run = { state: "", fields: rules.defaults, head: "head" };

test("a parcel of version 1 opens", async () => {
  const file = readFileSync(new URL("parcel-version-1.bin", import.meta.url));
  const replies = new Replies(await readParcel(new Blob([file]).stream()));
  const { title, bytes } = replies.exactly("why", { lane: 0, frame: 2 });
  assert.deepEqual([title, [...new Float32Array(bytes)]], ["δ", [0.5, 2]]);
  assert.equal(replies.exactly("why", { lane: 0, frame: 3 }), undefined);
});

test("a link finds its recording however it is shown, and leaves doubts to Python", () => {
  const found = findRecorded("#seed=1&frame=7&hide=code&zoom=0,0.5,0,0.5", [run], rules);
  assert.deepEqual(found, { run, view: { frame: 7, hide: ["code"], zoom: [0, 0.5, 0, 0.5] } });
  for (const link of ["seed=2", "p1.size=9", "frame=-1", "frame=x", "zoom=1,0,0,1", "hide=cod", "junk", "toString=1"]) {
    assert.equal(findRecorded(link, [run], rules), null, link);
  }
});

const frames = (x) => ({
  styles: [{ shape: "circle" }],
  frames: [{ index: 5, marks: [[0, 0, 4]] }],
  bytes: new Float32Array([x, 0.5, 0, 1]).buffer,
});

/** A recording with a point at 0.25 in frame 5, and a Python that has it at `x`. */
async function opened(x) {
  const entry = (kind, { bytes = new ArrayBuffer(0), ...reply }) => ({ kind, reply, bytes: new Uint8Array(bytes) });
  const files = {
    head: [entry("open", { fields: run.fields }), entry("index", { frames: [[[0, "frames"]]], asides: [[]] })],
    frames: [entry("frames", frames(0.25))],
  };
  const asked = [];
  const answers = {
    open: { fields: run.fields },
    advance: { lanes: [{ evaluations: Array(20).fill(0), milestones: [] }] },
    frames: frames(x),
    why: { story: "live" },
  };
  const live = { life: 0, ask: async (kind) => asked.push(kind) && answers[kind] };
  const shelf = { open: async (file) => new Replies(files[file]) };
  const source = new RecordedSource({ shelf, runs: [run], rules, live, notices: new Notices() });
  await source.ask("open", { state: "" });
  assert.deepEqual(asked, []);
  return { source, asked };
}

test("what is not recorded is answered by Python, once it has come that far", async () => {
  const { source, asked } = await opened(0.25 + 1e-7);
  assert.equal((await source.ask("why", { lane: 0, frame: 5 })).story, "live");
  assert.deepEqual(asked, ["open", "advance", "advance", "advance", "frames", "why"]);
});

test("a run that has parted from its recording gives no story, and takes its place", async () => {
  const { source, asked } = await opened(0.26);
  await assert.rejects(source.ask("why", { lane: 0, frame: 5 }), /has parted from the recording/);
  await source.ask("open", { state: "" });
  assert.deepEqual(asked.slice(-2), ["frames", "open"]);
});
