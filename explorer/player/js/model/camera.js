// The window onto the unit square, and the room that panes take.
/** @import { Window } from "./protocol.js" */
import { clamp } from "./numbers.js";

/** @type {Window} */
export const WHOLE = [0, 1, 0, 1];
const DEEPEST = 1e-4; // the narrowest window; marks are single precision

/** @param {Window} window */
export const isZoomed = ([left, right, bottom, top]) => right - left < 1 || top - bottom < 1;

/** The window scaled by `factor` about a point of the unit square, then moved, and kept inside.
 * @param {Window} window @param {number} factor @param {number[] | null} about @returns {Window} */
export function moved(window, factor, about = null, by = [0, 0]) {
  return [0, 1].flatMap((axis) => {
    const [low, high] = window.slice(2 * axis);
    const size = clamp((high - low) * factor, DEEPEST, 1);
    const pivot = about?.[axis] ?? (low + high) / 2;
    const start = clamp(pivot - ((pivot - low) * size) / (high - low) + by[axis], 0, 1 - size);
    return [start, Math.min(start + size, 1)];
  });
}

/** The number of columns that makes pictures largest, and how high they then are.
 * @param {number} count @param {number[]} room Width and height for them all.
 * @param {number[]} trim What a pane needs besides its picture. @param {number} shape A picture's width over its height. */
export function bestGrid(count, [width, height], [beside, under], shape) {
  const grids = Array.from({ length: count }, (_, i) => {
    const [columns, rows] = [i + 1, Math.ceil(count / (i + 1))];
    return { columns, rows, side: Math.min((width / columns - beside) / shape, height / rows - under) };
  });
  return grids.reduce((best, grid) => (grid.side > best.side ? grid : best));
}
