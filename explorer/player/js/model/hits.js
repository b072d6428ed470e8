// Which points of a picture lie under the pointer, however the picture is drawn.
/** @import { Layer, Mark } from "./protocol.js" */
/** @typedef {{style: Layer, index: number, x: number, y: number}} Point `index` counts within its layer. */
/** @typedef {(x: number, y: number) => number[]} Placing From the unit square to pixels. */
/** @typedef {{x: number, y: number, label: string, radius?: number, chosen?: boolean}} Handle */
/** @typedef {{index: number, ring: boolean}} Grip A handle, held by its centre or its ring. */

/** @param {Layer} style */
export const isPoints = (style) => !["region", "line", "arrow"].includes(style.shape);

/** Every point of these marks, from the bottom of the picture to the top. @param {Mark[]} marks @returns {Point[]} */
export function pointsOf(marks) {
  /** @type {Record<string, number>} */
  const counts = {};
  return marks
    .filter(({ style }) => isPoints(style))
    .flatMap(({ style, rows }) =>
      Array.from({ length: rows.length / 4 }, (_, i) => {
        counts[style.key] = (counts[style.key] ?? -1) + 1;
        return { style, index: counts[style.key], x: rows[4 * i], y: rows[4 * i + 1] };
      }),
    );
}

/** @param {{x: number, y: number}} point @param {number[]} pixel @param {Placing} place */
function gapTo({ x, y }, pixel, place) {
  const [u, v] = place(x, y);
  return Math.hypot(u - pixel[0], v - pixel[1]);
}

/** The nearest point of each layer under a pixel, topmost first. A point that is placed at NaN is hidden.
 * @param {Mark[]} marks @param {number[]} pixel @param {Placing} place
 * @param {number} scale Of the points, as drawn. @param {number} reach The least distance that counts, in pixels. */
export function pointsAt(marks, pixel, place, scale = 1, reach = 9) {
  /** @type {Map<string, Point & {gap: number}>} */
  const nearest = new Map();
  for (const point of pointsOf(marks)) {
    const gap = gapTo(point, pixel, place);
    const within = gap <= Math.max(point.style.size * scale + 3, reach);
    if (within && gap < (nearest.get(point.style.key)?.gap ?? Infinity))
      nearest.set(point.style.key, { ...point, gap });
  }
  return [...nearest.values()].reverse();
}

/** @param {Handle[]} handles @param {number[]} pixel @param {Placing} place @returns {Grip | null} */
export function gripAt(handles, pixel, place) {
  const gaps = handles.map((handle) => gapTo(handle, pixel, place));
  const centre = gaps.findLastIndex((gap) => gap < 14);
  if (centre >= 0) return { index: centre, ring: false };
  const ring = handles.findLastIndex(
    ({ x, y, radius }, i) => radius && Math.abs(gaps[i] - gapTo({ x, y }, place(x + radius, y), place)) < 7,
  );
  return ring >= 0 ? { index: ring, ring: true } : null;
}
