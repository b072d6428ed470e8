// What hides what. For each column of pixels and each depth, the highest row that the ground has reached so far.
/** @import { Projection } from "./projection.js" */
/** @import { Terrain } from "./terrain.js" */
import { clamp } from "../model/numbers.js";

export class Skyline {
  /** @param {Projection} projection @param {Terrain} terrain @param {number} columns Across the block's diagonal. */
  constructor(projection, terrain, columns) {
    const { radius, middle } = projection;
    this.projection = projection;
    this.terrain = terrain;
    this.columns = columns;
    this.steps = Math.ceil(0.7 * columns) + 1;
    this.left = middle - radius;
    this.grain = (2 * radius) / columns; // pixels to a column
    this.stride = (2 * radius) / (this.steps - 1); // and to a step of depth
    this.rows = new Float32Array(columns * this.steps).fill(Infinity);
    this.cuts = Array.from({ length: columns }, (_, i) => projection.cut(this.pixelOf(i), terrain.extent));
    for (let i = 0; i < columns; i++) this.#march(i);
  }

  /** @param {number} i */
  pixelOf(i) {
    return this.left + (i + 0.5) * this.grain;
  }

  /** The last step that is no deeper than this. @param {number} depth */
  stepOf(depth) {
    return clamp(Math.floor((depth + this.projection.radius) / this.stride), 0, this.steps - 1);
  }

  /** @param {number} step */
  depthOf(step) {
    return step * this.stride - this.projection.radius;
  }

  /** The highest row of the ground in front of a place; Infinity if there is none.
   * @param {number} column @param {number} depth */
  before(column, depth) {
    return this.rows[this.#start(column) + this.stepOf(depth - this.stride)];
  }

  /** The point of the unit square that a pixel shows; off the ground, one on the nearby edge. @param {number[]} pixel */
  unit([column, row]) {
    const { projection, rows, steps } = this;
    const start = this.#start(column);
    const [near, far] = this.cuts[start / steps];
    let step = 0;
    while (step < steps - 1 && rows[start + step] > row) step++;
    const depth = near < far ? clamp(this.depthOf(step - 0.5), near, far) : (projection.level - row) / projection.lean;
    const [left, right, bottom, top] = this.terrain.extent;
    return [clamp(projection.xAt(column, depth), left, right), clamp(projection.yAt(column, depth), bottom, top)];
  }

  /** @param {number} column */
  #start(column) {
    return clamp(Math.floor((column - this.left) / this.grain), 0, this.columns - 1) * this.steps;
  }

  /** @param {number} i */
  #march(i) {
    const { projection, terrain, rows, steps } = this;
    const [near, far] = this.cuts[i];
    if (!(near < far)) return;
    const column = this.pixelOf(i);
    const last = Math.min(this.stepOf(far) + 1, steps - 1);
    let highest = Infinity;
    for (let step = this.stepOf(near); step <= last; step++) {
      const depth = clamp(this.depthOf(step), near, far);
      const height = terrain.height(projection.xAt(column, depth), projection.yAt(column, depth));
      highest = Math.min(highest, projection.row(depth, height));
      rows[i * steps + step] = highest;
    }
    rows.fill(highest, i * steps + last, (i + 1) * steps);
  }
}
