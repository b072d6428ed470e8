// Whether a link names a recorded run. Python checks links; what is not plainly right is left to it.

/** @typedef {{state: string, title: string, fields: Record<string, string>, head: string}} Recorded */
/** @typedef {{defaults: Record<string, string>, look: Record<string, unknown>, parts: string[]}} Rules */

/** @param {Record<string, string>} fields */
const spelt = (fields) => JSON.stringify(Object.entries(fields).sort());
/** @param {string} text */
const whole = (text) => (/^\d{1,15}$/.test(text) ? +text : NaN);
/** @param {string} text @param {number} low @param {number} high */
const within = (text, low, high) => (/^-?[\d.]+(e-\d+)?$/.test(text) && +text >= low && +text <= high ? +text : NaN);
/** @param {string} text @param {number} most */
const counted = (text, most) => within(`${whole(text)}`, 1, most);

/** Each field of `Look`, as Python would read it. NaN or false is a doubt, and so is a field that is not here.
 * @type {Record<string, (items: string[], rules: Rules) => unknown>} */
const READERS = {
  frame: (items) => whole(items.join()),
  evaluations: (items) => whole(items.join()),
  speed: (items) => within(items.join(), 1, 3000),
  on: (items) => items,
  off: (items) => items,
  knobs: (items) => items,
  hide: (items, { parts }) => items.every((name) => parts.includes(name)) && items,
  loop: (items) => items.length === 2 && whole(items[0]) < whole(items[1]) && items.map(whole),
  camera: (items) => items.length === 2 && [within(items[0], -360, 360), within(items[1], 5, 90)],
  slow(items) {
    const [beat, layer = "rank", index = "0", racer = "1"] = items;
    return [1, 3, 4].includes(items.length) && [counted(beat, 1000), layer, whole(index), counted(racer, 4)];
  },
  zoom(items) {
    const sides = items.map((side) => within(side, 0, 1));
    return sides.length === 4 && Math.min(sides[1] - sides[0], sides[3] - sides[2]) > 1e-6 && sides;
  },
};

/** The recorded run, and how the link would have it shown: null for just as it was recorded.
 * @param {string} text @param {Recorded[]} runs @param {Rules} rules */
export function findRecorded(text, runs, rules) {
  const link = text.replace(/^#/, "");
  const same = runs.find(({ state }) => state === link);
  if (same) return { run: same, view: null };
  if (link && !link.includes("=")) return null;
  const fields = { ...rules.defaults };
  const view = Object.fromEntries(Object.entries(rules.look).filter(([, usual]) => usual !== null));
  for (const [name, value] of new URLSearchParams(link)) {
    if (!value) continue;
    if (!Object.hasOwn(rules.look, name)) fields[name] = value;
    else {
      const items = value.split(",").flatMap((item) => item.trim() || []);
      view[name] = READERS[name]?.(items, rules) ?? false;
      if ([view[name]].flat().some((part) => part === false || Number.isNaN(part))) return null;
    }
  }
  const run = runs.find((each) => spelt(each.fields) === spelt(fields));
  return run ? { run, view } : null;
}
