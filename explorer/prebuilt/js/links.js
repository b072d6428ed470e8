// Whether a link names a recorded run. Python checks links; what is not plainly right is left to it.

/** @typedef {{state: string, fields: Record<string, string>, head: string}} Recorded */
/** @typedef {{defaults: Record<string, string>, look: Record<string, unknown>, parts: string[]}} Rules */

/** @param {Record<string, string>} fields */
const spelt = (fields) => JSON.stringify(Object.entries(fields).sort());
/** @param {any} value */
const isPlace = (value) => Number.isSafeInteger(value) && value >= 0;

/** @type {Record<string, (value: any, rules: Rules) => boolean>} */
const CHECKS = {
  frame: isPlace,
  evaluations: isPlace,
  speed: (speed) => speed >= 1 && speed <= 3000,
  hide: (names, { parts }) => names.every((/** @type {string} */ name) => parts.includes(name)),
  loop: (ends) => ends.length === 2 && ends.every?.(isPlace) && ends[0] < ends[1],
  zoom: (sides) =>
    sides.length === 4 &&
    sides.every?.((/** @type {number} */ side) => side >= 0 && side <= 1) &&
    Math.min(sides[1] - sides[0], sides[3] - sides[2]) > 1e-6,
};

/** @param {string} text @param {unknown} usual */
function parsed(text, usual) {
  const items = text.split(",").map((item) => item.trim());
  if (Array.isArray(usual)) return items.filter(Boolean);
  if (!items.every((item) => /^-?[\d.]+(e-?\d+)?$/.test(item) && Number.isFinite(+item))) return text;
  return items.length > 1 ? items.map(Number) : +text;
}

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
      view[name] = parsed(value, rules.look[name]);
      if (CHECKS[name] && !CHECKS[name](view[name], rules)) return null;
    }
  }
  const run = runs.find((each) => spelt(each.fields) === spelt(fields));
  return run ? { run, view } : null;
}
