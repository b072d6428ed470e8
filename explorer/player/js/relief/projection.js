// The 3D camera. It has no perspective, so equal lengths stay equal and each column of pixels is one cut through the ground.
// explorer/drawing/surface.py is its twin for exported pictures.
/** @import { Window } from "../model/protocol.js" */
import { clamp } from "../model/numbers.js";

/** @typedef {number[]} Camera In degrees: the turn about the upright, and the tilt above the ground. */

/** @type {Camera} */
export const USUAL = [30, 40];
/** @type {Camera} It sees what the flat picture shows. */
export const OVERHEAD = [0, 90];
const LOWEST = 5;
const RISE = 0.3; // from the worst ground to the best, against the longer side
export const BASE = -0.08; // the block's underside, as a height

/** @param {Camera} camera @param {number[]} by @returns {Camera} */
export function turned([turn, tilt], by = [0, 0]) {
  return [((((turn + by[0] + 180) % 360) + 360) % 360) - 180, clamp(tilt + by[1], LOWEST, 90)];
}

/** From a window of the unit square, with heights from 0 to 1, to pixels. Depth is in pixels too, and grows away. */
export class Projection {
  /** @param {Camera} camera @param {Window} window @param {number} shape The ground's width over its length.
   * @param {number[]} box Left, top, width and height. The block fits in it however it is turned. */
  constructor(camera, window, shape, [left, top, width, height]) {
    const [turn, tilt] = camera.map((degrees) => (degrees * Math.PI) / 180);
    const sides = [Math.min(shape, 1), Math.min(1 / shape, 1)];
    const diagonal = Math.hypot(...sides);
    this.window = window;
    this.cos = Math.cos(turn);
    this.sin = Math.sin(turn);
    this.lean = Math.sin(tilt); // pixels up for one of depth
    this.upright = Math.cos(tilt);
    this.side = Math.min(width / diagonal, height / (diagonal * this.lean + RISE * (1 - BASE) * this.upright));
    this.radius = (this.side * diagonal) / 2;
    this.rise = RISE * this.side;
    this.sx = (this.side * sides[0]) / (window[1] - window[0]);
    this.sy = (this.side * sides[1]) / (window[3] - window[2]);
    this.x = (window[0] + window[1]) / 2;
    this.y = (window[2] + window[3]) / 2;
    this.middle = left + width / 2;
    this.level = top + height / 2 + (this.rise * this.upright * (1 + BASE)) / 2;
  }

  /** @param {number} x @param {number} y */
  column(x, y) {
    return this.middle + (x - this.x) * this.sx * this.cos + (y - this.y) * this.sy * this.sin;
  }

  /** @param {number} x @param {number} y */
  depth(x, y) {
    return (y - this.y) * this.sy * this.cos - (x - this.x) * this.sx * this.sin;
  }

  /** @param {number} depth @param {number} height */
  row(depth, height) {
    return this.level - depth * this.lean - height * this.rise * this.upright;
  }

  /** @param {number} x @param {number} y @param {number} height */
  place(x, y, height) {
    return [this.column(x, y), this.row(this.depth(x, y), height)];
  }

  /** @param {number} column @param {number} depth */
  xAt(column, depth) {
    return this.x + ((column - this.middle) * this.cos - depth * this.sin) / this.sx;
  }

  /** @param {number} column @param {number} depth */
  yAt(column, depth) {
    return this.y + ((column - this.middle) * this.sin + depth * this.cos) / this.sy;
  }

  /** The way over the ground that looks like so many pixels right and down. @param {number[]} by */
  way([right, down]) {
    const [column, depth] = [this.middle + right, -down / Math.max(this.lean, 0.3)];
    return [this.xAt(column, depth) - this.x, this.yAt(column, depth) - this.y];
  }

  /** The depths at which a column enters and leaves a rectangle. If it misses, the first is the greater.
   * @param {number} column @param {Window} rectangle */
  cut(column, rectangle) {
    const starts = [this.xAt(column, 0), this.yAt(column, 0)];
    const rates = [-this.sin / this.sx, this.cos / this.sy];
    const [a, b] = [0, 1].map((axis) =>
      [0, 1].map((end) => (rectangle[2 * axis + end] - starts[axis]) / (rates[axis] || 1e-30)),
    );
    return [Math.max(Math.min(...a), Math.min(...b)), Math.min(Math.max(...a), Math.max(...b))];
  }
}
