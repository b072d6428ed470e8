// What the charts draw: optima found, the best error, and when each optimum was held.
/** @import { State } from "../model/state.js" */
/** @import { Pen } from "../picture/pen.js" */
import { grouped, short, ticks } from "../model/numbers.js";
import { surface } from "../page/dom.js";

/** @typedef {{context: CanvasRenderingContext2D, state: State, x: (evaluations: number) => number,
 *   y: (share: number) => number, rule: (share: number, label: string) => void}} Paper */

const LANE_DASHES = [[], [6, 3], [2, 2.5], [8, 3, 2, 3]];
const LEAST_ERROR = 1e-12;

/** @param {CanvasRenderingContext2D} context @param {Pen} pen @param {number} lane */
function laneStroke(context, pen, lane) {
  const strokeStyle = lane ? pen.palette.species[lane] : pen.colours.accent;
  Object.assign(context, { strokeStyle, lineWidth: 2, lineJoin: "round" });
  context.setLineDash(LANE_DASHES[lane]);
}

/** The sample of line that ties a pane of a race to its curves.
 * @param {HTMLCanvasElement} canvas @param {Pen} pen @param {number} lane */
export function drawKey(canvas, pen, lane) {
  const { context } = surface(canvas, 24, 10);
  laneStroke(context, pen, lane);
  context.stroke(new Path2D("M0 5H24"));
}

/** @param {Paper} paper @param {"found" | "best"} key @param {(value: number) => number} share */
function curves({ context, x, y, state: { timeline, horizon, pen } }, key, share) {
  timeline.lanes.forEach((lane, i) => {
    const values = lane[key];
    context.beginPath();
    for (let frame = 0; frame < values.length; frame++) {
      const [before = null, value] = [values[frame - 1], values[frame]];
      if (lane.evaluations[frame] > horizon) {
        if (before !== null) context.lineTo(x(Infinity), y(share(before)));
        break;
      }
      if (value === null || (value === before && frame < values.length - 1)) continue;
      if (before !== null) context.lineTo(x(lane.evaluations[frame]), y(share(before)));
      context.lineTo(x(lane.evaluations[frame]), y(share(value)));
    }
    laneStroke(context, pen, i);
    context.stroke();
  });
}

/** @param {Paper} paper */
export function drawFound(paper) {
  const {
    timeline,
    run: {
      problem: { optima },
    },
  } = paper.state;
  const top = optima > 250 ? timeline.lanes.flatMap((lane) => lane.found).reduce((a, b) => Math.max(a, b), 1) : optima;
  for (const value of new Set([0, Math.floor(top / 2), top])) paper.rule(value / top, grouped(value));
  curves(paper, "found", (value) => value / top);
}

/** @param {Paper} paper */
export function drawBest(paper) {
  const {
    timeline,
    run: {
      problem: { scored: logarithmic },
    },
  } = paper.state;
  /** @param {number} value */
  const scale = (value) => (logarithmic ? Math.log10(Math.max(value, LEAST_ERROR)) : value);
  const ends = timeline.lanes.flatMap(({ best }) => [best.find((value) => value !== null), best.at(-1)]);
  const known = ends.filter((value) => typeof value === "number").map(scale);
  if (!known.length) return;
  let [low, high] = [Math.min(...known), Math.max(...known)];
  const pad = logarithmic ? Number(high - low < 3) * 1.5 : (high - low) / 20 || Math.abs(low) / 20 || 1;
  [low, high] = [low - pad, high + pad];
  /** @param {number} level */
  const share = (level) => (level - low) / (high - low);
  for (const level of ticks(low, high, 2.8)) paper.rule(share(level), short(logarithmic ? 10 ** level : level));
  curves(paper, "best", (value) => share(scale(value)));
}

/** A row for each optimum, with a bar for as long as each run holds it. @param {Paper} paper */
export function drawHeld({
  context,
  x,
  y,
  rule,
  state: {
    timeline: { lanes },
    run,
    horizon,
    pen,
  },
}) {
  const total = run.problem.optima;
  const row = (y(0) - y(1)) / total;
  const bar = Math.max((0.7 * row) / lanes.length, 0.6);
  for (const optimum of new Set([0, total - 1])) rule(1 - (optimum + 0.5) / total, grouped(optimum + 1));
  lanes.forEach((lane, i) => {
    laneStroke(context, pen, i);
    context.fillStyle = context.strokeStyle;
    const since = new Map();
    /** @param {number} optimum @param {number} until */
    const draw = (optimum, until) => {
      const from = since.get(optimum);
      context.fillRect(from, y(1) + row * (optimum + 0.15) + i * bar, Math.max(until - from, 1), bar);
      since.delete(optimum);
    };
    for (const { frame, kind, optimum } of lane.milestones) {
      if (lane.evaluations[frame] > horizon) break;
      if (kind === "found") since.set(optimum, x(lane.evaluations[frame]));
      else if (kind === "lost") draw(optimum, x(lane.evaluations[frame]));
    }
    for (const optimum of [...since.keys()]) draw(optimum, x(lane.evaluations.at(-1) ?? 0));
  });
}
