// The slider along a run. Its track shows how much has been recorded, and the milestones.
/** @import { State } from "../model/state.js" */
import { evaluationsAt, grouped, shareOf } from "../model/numbers.js";
import { h, onResize, surface } from "../page/dom.js";

const NOTCHES = 100_000;
const THUMB = 7; // half its width, in pixels
/** @type {Record<string, [string, string]>} Each kind of milestone's colour and path. */
const MARKS = { stage: ["muted", "m0 -3h1v6h-1z"], found: ["good", "m0 -12l4 7h-8z"], lost: ["bad", "m0 12l4 -7h-8z"] };

/** @type {import("../mount.js").Part} */
export function scrubber({ store, playback, shell, signal }) {
  const track = h("canvas", { "aria-hidden": "true" });
  const slider = h("input", { type: "range", min: 0, max: NOTCHES, value: 0, "aria-label": "Position in the run" });
  slider.oninput = () => {
    const { timeline } = store.state;
    playback.seek(timeline.tickAt(evaluationsAt(+slider.value / NOTCHES, timeline.budget)));
  };
  shell.track.append(h(".scrubber", { title: "Marks: │ a new stage, ▲ an optimum found, ▼ one lost" }, track, slider));
  store.on(["shown"], ({ shown, timeline: { clock, budget } }) => {
    const evaluations = shown ? clock[shown.tick] : 0;
    slider.value = `${NOTCHES * shareOf(evaluations, budget)}`;
    slider.ariaValueText = `${grouped(evaluations)} evaluations`;
  });
  store.on(["timeline", "slices", "horizon", "pen"], (state) => drawTrack(track, state));
  onResize(track, signal, () => drawTrack(track, store.state));
}

/** @param {HTMLCanvasElement} track @param {State} state */
function drawTrack(track, { timeline, horizon, pen: { colours } }) {
  const { context, width, height } = surface(track);
  /** @param {number} evaluations */
  const x = (evaluations) => Math.round(THUMB + (width - 2 * THUMB) * shareOf(evaluations, timeline.budget));
  const middle = height / 2;
  Object.assign(context, { fillStyle: colours.muted, globalAlpha: 0.15 });
  context.fillRect(THUMB, middle - 2, width - 2 * THUMB, 4);
  context.fillRect(THUMB, middle - 2, x(timeline.reached) - THUMB, 4);
  context.globalAlpha = 1;
  const drawn = new Set();
  for (const lane of timeline.lanes) {
    for (const { frame, kind } of lane.milestones) {
      if (lane.evaluations[frame] > horizon) break;
      const at = x(lane.evaluations[frame]);
      if (drawn.size === drawn.add(`${kind}${at >> 1}`).size) continue;
      const [colour, path] = MARKS[kind];
      context.fillStyle = colours[colour];
      context.fill(new Path2D(`M${at} ${middle}${path}`));
    }
  }
}
