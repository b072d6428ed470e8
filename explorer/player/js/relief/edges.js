// The numbers and the variables' names along the two near edges of the block.
/** @import { Plane } from "../model/protocol.js" */
/** @import { Pen } from "../picture/pen.js" */
/** @import { Projection } from "./projection.js" */
import { short, subscript, ticks } from "../model/numbers.js";
import { FONT } from "../page/dom.js";
import { digitsFor } from "../picture/axes.js";
import { BASE } from "./projection.js";
import { extentOf } from "./terrain.js";

/** @param {CanvasRenderingContext2D} context @param {Pen} pen @param {Plane} plane @param {Projection} projection
 * @param {number} text The scale of the lettering. */
export function drawEdges(context, { colours }, { origin, span, axes }, projection, text) {
  const extent = extentOf(projection.window);
  Object.assign(context, { strokeStyle: colours.muted, lineWidth: 1, textAlign: "center", textBaseline: "middle" });
  for (const axis of [0, 1]) {
    const [own, other] = [extent.slice(2 * axis, 2 * axis + 2), extent.slice(2 - 2 * axis, 4 - 2 * axis)];
    const nearer = axis ? projection.sin > 0 : projection.cos < 0; // whether the other variable's high end is
    /** @param {number} along */
    const at = (along) =>
      axis ? projection.place(other[+nearer], along, BASE) : projection.place(along, other[+nearer], BASE);
    const [start, end] = own.map(at);
    const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
    if (length < 45 * text) continue; // seen end on
    const side = Math.sign(at((own[0] + own[1]) / 2)[0] - projection.column(projection.x, projection.y)) || -1;
    const out = [(side * Math.abs(end[1] - start[1])) / length, Math.abs(end[0] - start[0]) / length];
    /** Returns how far out the words reach. @param {string} words @param {number} along @param {number} gap */
    const write = (words, along, gap) => {
      const half = [context.measureText(words).width / 2, 6 * text];
      const [x, y] = at(along).map((pixel, i) => pixel + out[i] * (gap + half[i]));
      context.fillText(words, Math.min(Math.max(x, half[0]), 2 * projection.middle - half[0]), y);
      return gap + 2 * Math.hypot(out[0] * half[0], out[1] * half[1]);
    };

    const [low, high] = own.map((share) => origin[axis] + share * span[axis]);
    const inset = (high - low) * Math.min((14 * text) / length, 0.2); // or the two edges' numbers would meet
    const atStart = start[1] > end[1] + 1;
    const values = ticks(
      low + (atStart && axis ? inset : 0),
      high - (!atStart && axis ? inset : 0),
      Math.max(length / (95 * text), 2),
    );
    Object.assign(context, { font: `${12 * text}px ${FONT}`, fillStyle: colours.muted });
    let reach = 0;
    for (const value of values) {
      const along = (value - origin[axis]) / span[axis];
      const [x, y] = at(along);
      context.beginPath();
      context.moveTo(x, y);
      context.lineTo(x + 4 * out[0], y + 4 * out[1]);
      context.stroke();
      reach = Math.max(reach, write(short(value, digitsFor(low, high)), along, 7 * text));
    }
    Object.assign(context, { font: `italic ${14 * text}px ${FONT}`, fillStyle: colours.ink });
    write(`x${subscript(axes[axis] + 1)}`, (own[0] + own[1]) / 2, reach + 5 * text);
  }
}
