// What Python sends, as explorer/player/descriptions.py and packing.py write it.

/**
 * @typedef {object} Source Where answers come from.
 * @property {(kind: string, args?: object) => Promise<any>} ask Every source answers "open", "advance", "frames" and
 *   "ground". A reply is Python's JSON, with its block of `bytes`.
 * @property {(ability: string) => boolean} can Whether it also answers that kind of request, such as "why" or "export";
 *   or can "change" to another run; or has a sharper ground to "zoom" into.
 *
 * @typedef {[number, number]} Pair
 * @typedef {number[]} Window Left, right, bottom and top, in the unit square.
 * @typedef {{key: string, label: string, help: string, shape: string, colour: string, size: number, fill: number,
 *   dash: string, numbered?: boolean, on?: boolean, in_hand?: boolean, tag?: string}} Layer
 * @typedef {{style: Layer, rows: Float32Array | number[], opacity?: number}} Mark Rows of (x, y, species, amount), in
 *   the unit square.
 * @typedef {{index: number, generation: number, caption: string, lit: number[], marks: Mark[],
 *   parallel?: Float32Array, bytes: number}} Frame
 * @typedef {{species: string[], speciesShapes: string[], themes: Record<string, Record<string, string>>,
 *   shapes: Record<string, Pair[]>, dashes: Record<string, number[]>, resting: Pair, bands: number}} Palette
 * @typedef {{axes: number[], origin: number[], span: number[], curve: boolean}} Plane
 * @typedef {{name: string, label: string, help: string, choices: string[], value: string}} Parameter
 * @typedef {{name: string, title: string, label: string, summary: string, layers: Layer[], code: [string, number][],
 *   parameters: Parameter[]}} Racer
 * @typedef {[string, ...any[]]} MathML A tag, then its children: text, or more of the same.
 * @typedef {{goal: string, text: string, notes: string[], lines: MathML[][], box: MathML[]}} Reading
 * @typedef {{title: string, help: string, dimension: number, maximize: boolean, optima: number, scored: boolean,
 *   reading: Reading | null, chooser: {label: string, rows: string[][]}[] | null, accuracy: number}} Problem
 * @typedef {{frame?: number, evaluations?: number, speed?: number, zoom?: Window, on: string[], off: string[],
 *   hide: string[], knobs: string[], [field: string]: any}} Look The fields of `Look` in explorer/viewing/view.py.
 * @typedef {{fields: Record<string, string>, view: Look, budget: number, problem: Problem, plane: Plane, lanes: Racer[],
 *   palette: Palette, algorithms: string[][], problems: string[], own: string | null}} Run
 * @typedef {{evaluations: number[], found: number[], best: (number | null)[],
 *   milestones: [number, string, string, number][], finished: boolean, skipped: number, failure: string | null}} News
 */

/** Packed marks, each [style, offset, length], as views of their reply's bytes.
 * @param {{styles: Layer[], bytes: ArrayBuffer}} reply @param {number[][]} marks @returns {Mark[]} */
export function unpackMarks(reply, marks) {
  return marks.map(([style, offset, length]) => ({
    style: reply.styles[style],
    rows: new Float32Array(reply.bytes, 4 * offset, length),
  }));
}
