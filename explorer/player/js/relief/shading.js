// The lit surface as pixels: the flat picture's bands and contours, with light from the viewer's left.
/** @import { Skyline } from "./skyline.js" */
import { clamp } from "../model/numbers.js";
import { BASE } from "./projection.js";

const LIGHT = [-0.55, -0.3, 0.78]; // rightwards, away and up
const SHADOW = 0.42; // how far ground that faces away from it darkens
const GLEAM = 0.6;
const RIDGE = 0.55; // the ink of an edge that hides something

/** @typedef {{bands: number[][], line: number[], hole: number[], dark: number[], bright: number[]}} Paints Each is RGB. */

/** An image of square pixels, one across for each of the skyline's columns, whose top lies at the row `top`.
 * @param {Skyline} skyline @param {Paints} paints */
export function shade(skyline, { bands, line, hole, dark, bright }) {
  const { projection, terrain, columns, steps, rows, grain } = skyline;
  const { cos, sin, lean, upright, radius } = projection;
  const top = projection.row(radius, 1);
  const height = Math.ceil((projection.row(-radius, BASE) - top) / grain) + 1;
  const data = new Uint8ClampedArray(4 * columns * height);
  const steepness = projection.rise / terrain.range; // pixels for the whole range of levels
  const count = bands.length;

  /** @param {number} out @param {number[]} colour @param {number} light Above 0 it gleams. @param {number} ink */
  const put = (out, colour, light, ink) => {
    const towards = light < 0 ? dark : bright;
    const share = light < 0 ? -SHADOW * light : GLEAM * light;
    for (let c = 0; c < 3; c++) {
      const inked = colour[c] + (line[c] - colour[c]) * ink;
      data[out + c] = inked + (towards[c] - inked) * share;
    }
    data[out + 3] = 255;
  };
  /** @param {number} column @param {number} depth */
  const levelAt = (column, depth) => terrain.level(projection.xAt(column, depth), projection.yAt(column, depth));
  /** @param {number} out @param {number} column @param {number} depth @param {boolean} hatch */
  const putGround = (out, column, depth, hatch) => {
    const level = levelAt(column, depth) * count;
    if (Number.isNaN(level)) return put(out, hole, 0, hatch ? 0.3 : 0);
    const east = terrain.east / projection.sx,
      north = terrain.north / projection.sy;
    const across = (east * cos + north * sin) * steepness,
      away = (north * cos - east * sin) * steepness;
    const facing = (LIGHT[2] - across * LIGHT[0] - away * LIGHT[1]) / Math.sqrt(1 + across * across + away * away);
    const spread = Math.abs(lean + upright * away) + 1e-6; // rows for a pixel of depth
    const slope = (Math.sqrt(away * away + across * across * lean * lean) * count) / (spread * steepness); // bands a pixel
    const nearest = Math.round(level);
    const near = nearest > 0 && nearest < count ? 1 - Math.abs(level - nearest) / (slope * Math.max(grain, 0.9)) : 0;
    const ink = near > 0 ? (0.4 * near) / (1 + 7 * slope) : 0;
    put(out, bands[Math.min(level | 0, count - 1)], Math.max(facing - LIGHT[2], -1), ink);
  };

  for (let i = 0; i < columns; i++) {
    const [near, far] = skyline.cuts[i];
    if (!(near < far)) continue;
    const column = skyline.pixelOf(i);
    const [first, last] = [skyline.stepOf(near), Math.min(skyline.stepOf(far) + 1, steps - 1)];
    const outOf = (/** @type {number} */ j) => 4 * (j * columns + i);
    /** @param {number} j */
    const outline = (j) => {
      for (let c = 0, out = outOf(j); c < 3; c++) data[out + c] += (line[c] - data[out + c]) * RIDGE;
    };

    let j = Math.floor((projection.row(near, BASE) - top) / grain - 0.5);
    const x = projection.xAt(column, near);
    const sideways = Math.min(x - terrain.extent[0], terrain.extent[1] - x) * projection.sx < 1e-3;
    const wall = (sideways ? sin * cos : -sin * cos) > 0 ? -0.75 : -0.35; // the one on the right is in shadow
    for (; top + (j + 0.5) * grain > rows[i * steps + first]; j--) put(outOf(j), bands[count >> 1], wall, 0);
    let outlined = j + 1;
    outline(outlined);
    for (let step = first + 1; step <= last; step++) {
      const from = rows[i * steps + step - 1],
        to = rows[i * steps + step];
      const front = skyline.depthOf(step - 1);
      const cliff = from - to > grain && Number.isNaN(levelAt(column, front)); // the far side of a hole
      for (let row = top + (j + 0.5) * grain; row > to && j >= 0; j--, row -= grain) {
        const depth = clamp(skyline.depthOf(step - (row - to) / (from - to)), near, far);
        if (cliff) put(outOf(j), hole, -0.4, 0);
        else putGround(outOf(j), column, depth, Math.round((i + j) * grain) % 9 === 0);
      }
      if ((to === from || step === last) && outlined !== j + 1) {
        outlined = j + 1;
        outline(outlined);
      }
    }
  }
  return { data, width: columns, height, top };
}
