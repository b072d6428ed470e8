// The story of a true optimum, read from a run's milestones.
/** @import { Lane } from "../model/timeline.js" */
import { grouped } from "../model/numbers.js";

/** Which optima are held in a frame, and which are not, in the order of their marks.
 * @param {Lane} lane @param {number} frame @param {number} total @returns {Record<string, number[]>} */
export function optimaAt({ milestones }, frame, total) {
  const held = Array(total).fill(false);
  for (const each of milestones) {
    if (each.frame <= frame && each.optimum >= 0) held[each.optimum] = each.kind === "found";
  }
  const all = [...held.keys()];
  return { found: all.filter((k) => held[k]), missed: all.filter((k) => !held[k]) };
}

/** The last time that an optimum was found or lost, or else the next.
 * @param {Lane} lane @param {number} frame @param {number} optimum */
export function optimumStory({ milestones, evaluations, finished }, frame, optimum) {
  const own = milestones.filter((each) => each.optimum === optimum);
  const change = own.findLast((each) => each.frame <= frame) ?? own[0];
  const title = `True optimum ${grouped(optimum + 1)}`;
  if (!change) return { title, story: finished ? "This run never finds it." : "The run has not found it so far." };
  const lost = own.filter((each) => each.kind === "lost").length;
  const ending = own.at(-1)?.kind === "found" ? "holds it at the end" : "ends without it";
  const after = lost
    ? ` The run loses it ${lost === 1 ? "once" : `${lost} times`}, and ${ending}.`
    : " It is never lost.";
  const story = `It is ${change.kind} after ${grouped(evaluations[change.frame])} evaluations.${finished ? after : ""}`;
  return { title, story, frame: change.frame };
}
