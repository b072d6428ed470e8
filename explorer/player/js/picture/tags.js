// The letters beside marks, each put where it has most room.
/** @import { Mark } from "../model/protocol.js" */
/** @import { Pen, Transform } from "./pen.js" */
import { isPoints } from "../model/hits.js";

const FACE = 'Georgia, "Times New Roman", serif';
const TOGETHER = 6; // pixels; marks this close share one label
const WAYS = [-1, -3, 1, 3, 0, 4, -2, 2].map((eighth) => (eighth * Math.PI) / 4); // the best first

/** @param {CanvasRenderingContext2D} context @param {Pen} pen @param {Mark[]} marks @param {Transform} to */
export function drawTags(context, pen, marks, { sx, sy, dx, dy, width, height, scale = 1 }) {
  if (!marks.some(({ style }) => style.tag)) return;
  /** @type {{at: number[], marks: Mark[]}[]} */
  const labels = [];
  /** @type {number[][]} */
  const taken = [];
  for (const mark of marks.filter(({ style, rows }) => style.shape !== "region" && rows.length <= 8)) {
    const { rows, style } = mark;
    const [start, end] = [0, rows.length - 4].map((i) => [rows[i] * sx + dx, rows[i + 1] * sy + dy]);
    const along = (/** @type {number} */ share) => start.map((from, axis) => from + share * (end[axis] - from));
    const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
    const steps = Math.min(Math.ceil(length / 8), 100) || 1;
    taken.push(...Array.from({ length: steps + 1 }, (_, k) => along(k / steps)));
    const at = along(0.5);
    if (!style.tag || (!isPoints(style) && length < 30)) continue;
    const shared = labels.find((label) => Math.hypot(label.at[0] - at[0], label.at[1] - at[1]) < TOGETHER);
    if (!shared) labels.push({ at, marks: [mark] });
    else if (shared.marks.every((other) => other.style.tag !== style.tag)) shared.marks.push(mark);
  }

  const size = Math.max(16, 20 * scale);
  context.save();
  Object.assign(context, { font: `italic 700 ${size}px ${FACE}`, textBaseline: "middle", textAlign: "left" });
  Object.assign(context, { lineWidth: 4, lineJoin: "round", strokeStyle: pen.colours.paper });
  for (const { at, marks: own } of labels) {
    if (!(at[0] > 0 && at[0] < width && at[1] > 0 && at[1] < height)) continue;
    const words = own.map(({ style }, i) => `${style.tag}${i < own.length - 1 ? ", " : ""}`);
    const half = context.measureText(words.join("")).width / 2;
    const gap = (isPoints(own[0].style) ? 15 : 5) * scale;
    const places = WAYS.map((way) => [
      at[0] + Math.cos(way) * (gap + half + 3),
      at[1] + Math.sin(way) * (gap + size / 2),
    ]);
    /** @param {number[]} place */
    const room = ([x, y]) =>
      Math.min(
        size,
        x - half,
        width - x - half,
        y,
        height - y,
        ...taken.map(([u, v]) => Math.hypot(Math.max(Math.abs(u - x) - half, 0), v - y)),
      );
    const [x, y] = places.reduce((best, place) => (room(place) > room(best) + 1 ? place : best));
    taken.push([x - half, y], [x, y], [x + half, y]);
    let left = x - half;
    own.forEach(({ style, opacity = 1 }, i) => {
      Object.assign(context, { fillStyle: pen.colour(style, -1), globalAlpha: opacity });
      context.strokeText(words[i], left, y);
      context.fillText(words[i], left, y);
      left += context.measureText(words[i]).width;
    });
  }
  context.restore();
}
