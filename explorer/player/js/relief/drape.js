// Marks of the unit square laid on the surface, as marks in pixels.
/** @import { Mark, Window } from "../model/protocol.js" */
/** @import { Skyline } from "./skyline.js" */
import { isPoints } from "../model/hits.js";
import { clamp } from "../model/numbers.js";

const POINT_SLACK = 5; // pixels; a point this far behind a ridge still looks over it
const LINE_SLACK = 2;
const FINEST = 2.5; // pixels between the corners of an outline
const CORNERS = 5000; // that one mark's outlines gain, at most: past this they follow the ground more loosely
const EDGE = 1e-6; // marks are single precision

/** @param {Mark} mark @param {Skyline} skyline @param {boolean} through Whether points and lines show through hills.
 * @returns {Mark[]} */
export function drape(mark, skyline, through = false) {
  if (mark.style.shape === "region") return regions(mark, skyline);
  const lay = isPoints(mark.style) ? points : lines;
  return [{ ...mark, rows: lay(mark.rows, skyline, through ? Infinity : POINT_SLACK) }];
}

/** @param {number} x @param {number} y @param {Window} window */
const within = (x, y, window) =>
  x > window[0] - EDGE && x < window[1] + EDGE && y > window[2] - EDGE && y < window[3] + EDGE;

/** A hidden point keeps its row, at NaN, so that the others keep their numbers.
 * @param {Mark["rows"]} rows @param {Skyline} skyline @param {number} slack */
function points(rows, skyline, slack) {
  const { projection, terrain } = skyline;
  const laid = new Float32Array(rows);
  for (let i = 0; i < rows.length; i += 4) {
    const x = rows[i],
      y = rows[i + 1];
    const column = projection.column(x, y),
      depth = projection.depth(x, y);
    const row = projection.row(depth, terrain.height(x, y));
    const seen = within(x, y, projection.window) && row <= skyline.before(column, depth) + slack;
    laid[i] = seen ? column : NaN;
    laid[i + 1] = seen ? row : NaN;
  }
  return laid;
}

/** The shares of a segment's length at which it crosses the lines of a window's sides, with 0 and 1.
 * @param {number} x @param {number} y @param {number} dx @param {number} dy @param {Window} window */
function crossings(x, y, dx, dy, window) {
  if (within(x, y, window) && within(x + dx, y + dy, window)) return [0, 1];
  const shares = window.map((side, i) => (i < 2 ? (side - x) / dx : (side - y) / dy));
  return [0, ...shares.filter((share) => share > 0 && share < 1).sort((a, b) => a - b), 1];
}

/** A line goes straight from end to end, as a vector does. It shows if either end does.
 * @param {Mark["rows"]} rows @param {Skyline} skyline @param {number} slack */
function lines(rows, skyline, slack) {
  const { window } = skyline.projection;
  const cut = new Float64Array(rows);
  for (let i = 0; i < rows.length; i += 8) {
    const x = rows[i],
      y = rows[i + 1];
    if (within(x, y, window) && within(rows[i + 4], rows[i + 5], window)) continue;
    const [dx, dy] = [rows[i + 4] - x, rows[i + 5] - y];
    const kept = crossings(x, y, dx, dy, window).filter((share) => within(x + share * dx, y + share * dy, window));
    for (const [at, share] of [
      [i, Math.min(...kept)],
      [i + 4, Math.max(...kept)],
    ])
      cut.set([x + share * dx, y + share * dy], at);
  }
  const [ends, seen] = [Infinity, slack].map((each) => points(new Float32Array(cut), skyline, each));
  let length = 0;
  for (let i = 0; i < ends.length; i += 8) {
    if (Number.isNaN(ends[i] + ends[i + 4]) || (Number.isNaN(seen[i]) && Number.isNaN(seen[i + 4]))) continue;
    ends.copyWithin(length, i, i + 8);
    length += 8;
  }
  return ends.subarray(0, length);
}

/** Two marks: the insides, and the stretches of outline that can be seen.
 *
 * For the inside, a hidden corner is lifted onto the ridge that hides it. The path then encloses just the pixels that
 * show the region, so no pixel has to be tested.
 * @param {Mark} mark @param {Skyline} skyline @returns {Mark[]} */
function regions(mark, skyline) {
  const { rows, style } = mark;
  const { projection, terrain } = skyline;
  const [left, right, bottom, top] = terrain.extent;
  /** @type {number[][]} */
  const [insides, outlines] = [[], []];
  let [species, amount, drawing] = [0, 0, false];

  const lift = () => {
    if (drawing) outlines.push(NaN, NaN, species, amount);
    drawing = false;
  };
  /** @param {number} x @param {number} y */
  const corner = (x, y) => {
    const u = clamp(x, left, right),
      v = clamp(y, bottom, top);
    const column = projection.column(u, v),
      depth = projection.depth(u, v);
    const row = projection.row(depth, terrain.height(u, v));
    const ridge = skyline.before(column, depth);
    if (style.fill) insides.push(column, Math.min(row, ridge), species, amount);
    if (row > ridge + LINE_SLACK || !within(x, y, terrain.extent)) return lift();
    outlines.push(column, row, species, amount);
    drawing = true;
  };
  /** In pixels, over the ground. @param {number} x @param {number} y @param {number} u @param {number} v */
  const length = (x, y, u, v) => {
    const across = (clamp(u, left, right) - clamp(x, left, right)) * projection.sx;
    const along = (clamp(v, bottom, top) - clamp(y, bottom, top)) * projection.sy;
    return Math.sqrt(across * across + along * along);
  };

  let total = 0;
  for (let i = 4; i < rows.length; i += 4) total += length(rows[i - 4], rows[i - 3], rows[i], rows[i + 1]) || 0;
  const step = Math.max(FINEST, total / CORNERS);

  /** @param {number} from @param {number} to Rows. */
  const follow = (from, to) => {
    const x = rows[from],
      y = rows[from + 1];
    const dx = rows[to] - x,
      dy = rows[to + 1] - y;
    const shares = crossings(x, y, dx, dy, terrain.extent);
    for (let k = 1; k < shares.length; k++) {
      const a = shares[k - 1],
        b = shares[k];
      const pieces = Math.ceil(length(x + a * dx, y + a * dy, x + b * dx, y + b * dy) / step) || 1;
      for (let piece = 1; piece <= pieces; piece++) {
        const share = a + ((b - a) * piece) / pieces;
        corner(x + share * dx, y + share * dy);
      }
    }
  };

  for (let start = 0, end = 0; end < rows.length; end += 4) {
    if (!Number.isNaN(rows[end])) continue;
    [species, amount] = [rows[end + 2], rows[end + 3]];
    if (end > start) corner(rows[start], rows[start + 1]);
    for (let i = start + 4; i < end; i += 4) follow(i - 4, i);
    lift();
    insides.push(NaN, NaN, species, amount);
    start = end + 4;
  }
  const outline = { ...mark, style: { ...style, fill: 0 }, rows: outlines };
  return style.fill ? [{ ...mark, style: { ...style, size: 0 }, rows: insides }, outline] : [outline];
}
