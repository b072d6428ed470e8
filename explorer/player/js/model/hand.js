// Lines that would be a web if all were drawn show only for the point, or the species, in hand.
/** @import { Mark } from "./protocol.js" */
import { isPoints } from "./hits.js";

/** @param {Mark[]} marks All of a frame's. @param {Record<string, boolean>} layers
 * @param {{layer: string, index: number}} point @returns {Mark[]} */
export function linesInHand(marks, layers, { layer, index }) {
  const own = marks.filter(({ style }) => style.key === layer && isPoints(style));
  const [x, y, species] = own.flatMap(({ rows }) => [...rows]).slice(4 * index, 4 * index + 3);
  return marks
    .filter(({ style }) => style.in_hand && !layers[style.key])
    .map(({ style, rows }) => {
      /** @type {number[]} */
      const held = [];
      for (let i = 0; i < rows.length; i += 8) {
        const touches = [i, i + 4].some((end) => rows[end] === x && rows[end + 1] === y);
        if (touches || (species >= 0 && rows[i + 2] === species)) held.push(...rows.slice(i, i + 8));
      }
      return { style: { ...style, size: Math.max(style.size, 2) }, rows: held };
    })
    .filter(({ rows }) => rows.length);
}
