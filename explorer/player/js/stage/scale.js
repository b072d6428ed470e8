// The colour bar: the function's values at the ground's shades, and which way is better.
import { short } from "../model/numbers.js";
import { fill, h } from "../page/dom.js";
import { digitsFor } from "../picture/axes.js";
import { bandColours } from "../picture/ground.js";

/** The words for each level. Levels that differ only in their late digits are given from a common `base`.
 * @param {number[]} levels From the worst to the best. */
export function scaleLabels(levels) {
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  if (low === high)
    return { base: 0, labels: levels.map((level, i) => (2 * i === levels.length - 1 ? short(level) : "")) };
  const digits = digitsFor(low, high);
  const base = digits > 5 ? +levels[levels.length - 1].toPrecision(6) : 0;
  const gap = (/** @type {number} */ i) =>
    Math.min(...[i - 1, i + 1].map((other) => Math.abs(levels[other] - levels[i]) || Infinity));
  /** @param {number} level @param {number} i */
  const label = (level, i) => {
    const rest = level - base;
    if (gap(i) < Infinity && Math.abs(rest) < gap(i) / 1000) return "0";
    return short(rest, base || Math.abs(rest) < 0.01 || Math.abs(rest) >= 1e6 ? 2 : digits);
  };
  return { base, labels: levels.map(label) };
}

/** @type {import("../mount.js").Part} */
export function scale({ store, shell }) {
  const element = h(".scale", { role: "img" });
  shell.corner.append(element);
  store.on(["run", "pen", "grounds"], ({ run, pen, grounds }) => {
    const levels = grounds.at(-1)?.levels ?? [];
    element.hidden = run.plane.curve;
    element.style.visibility = levels.length ? "" : "hidden"; // it keeps its room, so the picture stands still
    if (!levels.length) return;
    const { base, labels } = scaleLabels(levels);
    const [goal, last] = [run.problem.maximize ? "Higher" : "Lower", levels.length - 1];
    const ends = [levels[0], levels[last]].map((level) => short(level, 6));
    element.ariaLabel = `The ground's shades go from f = ${ends[0]} to ${ends[1]}. ${goal} is better.`;
    const name = base ? ` ${base < 0 ? "+" : "−"} ${short(Math.abs(base), 6)}` : "";
    /** A narrow bar has room for the ends and the middle alone. @param {string} label @param {number} i */
    const tick = (label, i) => {
      const [tall, narrow] = [i % 2 === 0 || levels[0] === levels[last], (2 * i) % last === 0];
      const element = h(`span${tall ? ".tall" : ""}${narrow ? ".narrow" : ""}`, {}, label);
      element.style.setProperty("--at", `${(100 * i) / last}%`);
      return element;
    };
    const bands = bandColours(pen).map((colour) => {
      const band = h("i");
      band.style.background = `rgb(${colour})`;
      return band;
    });
    fill(
      element,
      h("p", {}, h("em", {}, "f"), name, h("span", {}, `${goal} is better`)),
      h(".shades", {}, bands, labels.map(tick)),
    );
  });
}
