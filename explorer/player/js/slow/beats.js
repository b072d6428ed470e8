// Slow motion as explorer/scene/slow/typeset.py writes it.
/** @import { Mark, Window } from "../model/protocol.js" */
import { unpackMarks } from "../model/protocol.js";

/**
 * @typedef {{symbol: string, colour: string, numbers?: string[], vector?: boolean}} Term An operator has no numbers.
 * @typedef {{kind: "genes", rows: Term[], taken: boolean[]}} Genes
 * @typedef {{kind: "ring", count: number, own: number, neighbours: number[], chosen: number, columns: number}} Ring
 * @typedef {{kind: "profile", caption: string, curve: (number | null)[], at: number[], values: (number | null)[],
 *   colours: string[], ends: string[], level: number | null}} Profile
 * @typedef {{kind: "bars", caption: string, heights: (number | null)[], colours: string[], level: number | null}} Bars
 * @typedef {Genes | Ring | Profile | Bars} Inset
 * @typedef {{key: string, title: string, text: string, words: string[][], line: number, marks: Mark[], backdrop: Mark[],
 *   equations: Term[][], inset: Inset | null, window: Window}} Beat
 * @typedef {{frame: number, title: string, note: string, rows: string[], after: number[] | null, backdrop: Mark[],
 *   beats: Beat[], key: string, index: number}} Update `key` and `index` ask for it again.
 */

/** @param {any} reply @returns {Update} */
export function unpackUpdate(reply) {
  return {
    ...reply,
    backdrop: unpackMarks(reply, reply.backdrop),
    beats: reply.beats.map((/** @type {any} */ beat) => ({
      ...beat,
      marks: unpackMarks(reply, beat.marks),
      backdrop: unpackMarks(reply, beat.backdrop),
    })),
  };
}

/** The CSS for a colour of the palette, which the panel keeps in step with the picture's. @param {string} colour */
export const role = (colour) => `var(--nx-role-${colour})`;
