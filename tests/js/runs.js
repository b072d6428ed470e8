// A source that holds made-up runs, and a player's model around it.
import { Link } from "../../explorer/player/js/model/link.js";
import { Notices } from "../../explorer/player/js/model/notices.js";
import { Playback } from "../../explorer/player/js/model/playback.js";
import { Runs } from "../../explorer/player/js/model/runs.js";
import { opened } from "../../explorer/player/js/model/state.js";
import { Store } from "../../explorer/player/js/model/store.js";

export const settled = () => new Promise(setImmediate);

export function news(evaluations, more = {}) {
  const zeros = evaluations.map(() => 0);
  return { evaluations, found: zeros, best: zeros, milestones: [], finished: true, skipped: 0, failure: null, ...more };
}

export function describeRun(lanes = 1, view = {}, fields = { seed: "1" }) {
  const layers = [
    { key: "population", on: true },
    { key: "losers", on: false },
  ];
  return {
    fields,
    view: { on: [], off: [], hide: [], knobs: [], ...view },
    budget: 1000,
    lanes: Array.from({ length: lanes }, () => ({ title: "DE", layers })),
  };
}

/** One run of 100 frames, ten evaluations apart, recorded ten frames at a time. */
export function makePlayer(view = {}) {
  const source = {
    held: null, // a promise that frames wait for
    links: [],
    async ask(kind, { state, known, indices }) {
      if (kind === "open") {
        source.links.push(state);
        if (state.includes("seed=bad")) throw new Error("seed must be a number.");
        const { frame, evaluations, ...fields } = Object.fromEntries(new URLSearchParams(state));
        return describeRun(1, {}, fields);
      }
      if (kind === "advance") {
        const [[from]] = known;
        return {
          lanes: [
            news(
              Array.from({ length: 10 }, (_, k) => 10 * (from + k + 1)),
              { finished: from === 90 },
            ),
          ],
        };
      }
      await source.held;
      return { styles: [], frames: indices.map((index) => ({ index, marks: [], lit: [1, 2] })) };
    },
  };
  const store = new Store(opened(describeRun(1, view), source));
  const [notices, link, seen] = [new Notices(), new Link(store), []];
  let [waiting, now] = [[], 0];
  const playback = new Playback(store, (beat) => waiting.push(beat));
  const runs = new Runs({ store, source, notices, link, signal: new AbortController().signal });
  store.on(["shown"], ({ shown }) => shown && seen.push(shown.tick));

  /** Let so many beats of a 60 Hz screen pass. */
  async function beats(count) {
    for (let i = 0; i < count; i++) {
      const due = waiting;
      [waiting, now] = [[], now + 1000 / 60];
      for (const beat of due) beat(now);
      await settled();
    }
  }
  return { source, store, notices, link, playback, runs, seen, beats };
}

export async function recordedPlayer(view) {
  const player = makePlayer(view);
  await player.runs.record();
  await settled();
  return player;
}
