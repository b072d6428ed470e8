// The frame of a flat picture, with its numbers and the variables' names.
/** @import { Plane, Window } from "../model/protocol.js" */
/** @import { Pen } from "./pen.js" */
import { clamp, short, subscript, ticks } from "../model/numbers.js";
import { FONT } from "../page/dom.js";

/** A 2D picture's width over its height: true to scale, unless that would be a sliver. @param {Plane} plane */
export function shapeOf({ span }) {
  const ratio = span[0] / span[1];
  return ratio > 0.4 && ratio < 2.5 ? ratio : 1;
}

/** The digits that tell numbers of this range apart. @param {number} low @param {number} high */
export const digitsFor = (low, high) => clamp(Math.ceil(Math.log10(Math.max(-low, high) / (high - low))) + 2, 3, 12);

/** @param {CanvasRenderingContext2D} context @param {Pen} pen @param {Plane} plane @param {Window} window
 * @param {number[]} box Left, top, width and height, in pixels. @param {number} text The scale of the lettering. */
export function drawAxes(context, pen, { origin, span, axes, curve }, window, [x, y, across, down], text) {
  const { contour, muted, ink } = pen.colours;
  Object.assign(context, { strokeStyle: contour, lineWidth: 1, textBaseline: "middle" });
  context.strokeRect(x - 0.5, y - 0.5, across + 1, down + 1);
  const [beside, under] = [x - 7 * text, y + down + 14 * text];
  for (const axis of [0, 1]) {
    const [low, high] = window.slice(2 * axis).map((end) => origin[axis] + end * span[axis]);
    const digits = digitsFor(low, high);
    const length = axis ? down : across;
    const free = 1 - ((axis ? 22 : 30) * text) / length; // the rest is room for the name
    const count = Math.max(length / (85 * text), 2);
    Object.assign(context, { font: `${12 * text}px ${FONT}`, fillStyle: muted, textAlign: axis ? "right" : "center" });
    for (const value of ticks(low, low + free * (high - low), count, length > 170 && digits < 5 ? 3 : 2)) {
      const at = (length * (value - low)) / (high - low);
      if (axis) context.fillRect(x - 4, Math.round(y + down - at), 3, 1);
      else context.fillRect(Math.round(x + at) - 1, y + down + 1, 1, 3);
      if (axis) context.fillText(short(value, digits), beside, y + down - at, beside);
      else context.fillText(short(value, digits), x + at, under);
    }
    Object.assign(context, { font: `italic ${14 * text}px ${FONT}`, fillStyle: ink, textAlign: "right" });
    const name = curve ? ["x", "f(x)"][axis] : `x${subscript(axes[axis] + 1)}`;
    if (axis) context.fillText(name, beside, y + 7 * text);
    else context.fillText(name, x + across, under - 1);
  }
}
