// Places in a run that may not have been recorded yet.
/** @import { Timeline } from "./timeline.js" */

/**
 * @typedef {object} Place
 * @property {(timeline: Timeline) => number | undefined} find Its tick, once that is known; at the latest when finished.
 * @property {(timeline: Timeline) => number | undefined} share How much of the way to it is recorded.
 * @property {Record<string, number>} fields How a link spells it.
 */

/** @param {{frame?: number, evaluations?: number}} look @returns {Place} */
export function placeOf({ frame = 0, evaluations }) {
  if (evaluations === undefined) {
    return {
      find: ({ length, finished }) => (frame < length || finished ? frame : undefined),
      share: ({ length, reached, budget }) => Math.max(length / (frame + 1), reached / budget),
      fields: { frame },
    };
  }
  return {
    find: (timeline) =>
      timeline.reached > evaluations || timeline.finished ? timeline.tickAt(evaluations) : undefined,
    share: ({ reached, budget }) => reached / Math.min(evaluations + 1, budget),
    fields: { evaluations },
  };
}

/** Where a run has a past to show and work left to do: its first new stage with most of the optima held.
 * A run with no such stage is shown from its start. @param {number} optima @returns {Place} */
export function tellingMoment(optima) {
  return {
    find({ lanes: [{ milestones, found }], firstTicks, finished }) {
      const stage = milestones.find(({ kind, frame }) => kind === "stage" && found[frame] > optima / 2);
      return (stage && firstTicks[0][stage.frame]) ?? (finished ? 0 : undefined);
    },
    share: () => undefined,
    fields: {},
  };
}
