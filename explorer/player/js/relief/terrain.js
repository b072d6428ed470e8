// The ground within a window, as heights and slopes at any point.
/** @import { Window } from "../model/protocol.js" */
/** @typedef {{window: Window, side: number, heights: Uint16Array | Float32Array}} Grid 0 stands for no value. */
import { clamp } from "../model/numbers.js";

const TOP = 65535;

/** @type {WeakMap<Grid, Float32Array[]>} */
const SLOPES = new WeakMap();

/** Differences across each sample, eastwards and northwards, so that light changes smoothly. @param {Grid} grid */
function slopesOf(grid) {
  const { side, heights } = grid;
  const slopes =
    SLOPES.get(grid) ??
    [1, side].map((stride) => {
      const slope = new Float32Array(heights.length);
      for (let at = 0; at < slope.length; at++) {
        const along = ((at / stride) | 0) % side;
        const before = along > 0 && heights[at - stride] ? 1 : 0;
        const after = along < side - 1 && heights[at + stride] ? 1 : 0;
        slope[at] = (heights[at + after * stride] - heights[at - before * stride]) / (before + after || 1);
      }
      return slope;
    });
  SLOPES.set(grid, slopes);
  return slopes;
}

/** The part of a window that lies in the box. @param {Window} window */
export const extentOf = (window) => window.map((side) => clamp(side, 0, 1));

/** The sharpest grid that holds the whole window, or else the first.
 * @template {Grid} G @param {G[]} grids @param {Window} window @returns {G | undefined} */
export function gridFor(grids, window) {
  const holds = (/** @type {Grid} */ grid) =>
    extentOf(window).every((side, i) => (side - grid.window[i]) * (i % 2 ? -1 : 1) > -1e-9);
  return grids.findLast(holds) ?? grids[0];
}

export class Terrain {
  #at = 0;
  #u = 0;
  #v = 0;

  /** @param {Grid} grid @param {Window} window */
  constructor(grid, window) {
    const [left, right, bottom, top] = grid.window;
    const { side, heights } = grid;
    this.side = side;
    this.heights = heights;
    this.slopes = slopesOf(grid);
    this.left = left;
    this.bottom = bottom;
    this.perX = (side - 1) / (right - left);
    this.perY = (side - 1) / (top - bottom);
    this.extent = extentOf(window);

    // What the window holds is stretched to the full height, but no more than it is stretched sideways.
    const [first, last] = [0, 1].map((end) => this.#seek(this.extent[end], this.extent[2 + end]));
    const wide = (last % side) - (first % side) + 1;
    let [least, most] = [TOP, 0];
    for (let start = first; start <= last + side; start += side) {
      for (let at = start; at <= start + wide; at++) {
        if (heights[at] && heights[at] < least) least = heights[at];
        if (heights[at] > most) most = heights[at];
      }
    }
    this.floor = least / TOP;
    this.range = Math.max((most - least) / TOP, (this.extent[1] - this.extent[0]) / (right - left), 1e-3);
  }

  /** From 0 at the worst of the grid to 1 at its best, or NaN. @param {number} x @param {number} y */
  level(x, y) {
    const { heights, side } = this;
    const at = this.#seek(x, y);
    return heights[at] && heights[at + 1] && heights[at + side] && heights[at + side + 1] ? this.#mix(heights) : NaN;
  }

  /** From 0 to 1 within the window. A hole lies at 0, and past the box the edge's height goes on.
   * @param {number} x @param {number} y */
  height(x, y) {
    return (this.level(x, y) - this.floor) / this.range || 0;
  }

  /** The rise of the level for a unit of x, where it was last asked for. */
  get east() {
    return this.#mix(this.slopes[0]) * this.perX;
  }

  get north() {
    return this.#mix(this.slopes[1]) * this.perY;
  }

  /** @param {number} x @param {number} y */
  #seek(x, y) {
    const most = this.side - 1.000001;
    const across = clamp((x - this.left) * this.perX, 0, most);
    const up = clamp((y - this.bottom) * this.perY, 0, most);
    this.#u = across - (across | 0);
    this.#v = up - (up | 0);
    this.#at = (up | 0) * this.side + (across | 0);
    return this.#at;
  }

  /** @param {Uint16Array | Float32Array} values */
  #mix(values) {
    const at = this.#at,
      next = at + this.side;
    const below = values[at] + (values[at + 1] - values[at]) * this.#u;
    const above = values[next] + (values[next + 1] - values[next]) * this.#u;
    return (below + (above - below) * this.#v) / TOP;
  }
}
