// The three ways to answer: a place on the picture, one of some points, or a number.
/** @import { Handle } from "../../player/js/model/hits.js" */
/** @import { Layer, Mark, Plane } from "../../player/js/model/protocol.js" */
import { clamp } from "../../player/js/model/numbers.js";
import { h, setText } from "../../player/js/page/dom.js";

/**
 * @typedef {{kind: "place", right: number[]}} Place
 * @typedef {{kind: "choice", options: {label: string, note: string, at: number[]}[], right: number}} Choice
 * @typedef {{kind: "count", right: number, least: number, most: number}} Count
 * @typedef {"right" | "close" | "wrong"} Grade
 *
 * @typedef {object} Guess
 * @property {HTMLElement} element
 * @property {() => Handle[]} handles On the picture, while the question is open.
 * @property {(point: number[]) => void} [point] The reader points at the picture.
 * @property {(by: number[]) => void} [nudge] Or presses an arrow key on it.
 * @property {() => Mark[]} marks The reader's answer, on the picture.
 * @property {() => {grade: Grade, said: string, marks: Mark[]}} judge Closes the question.
 */

const [ON, NEAR] = [0.05, 0.11]; // of the picture's side
const REACH = 0.15; // within which a tap means an option
const MOST_BUTTONS = 13; // more numbers than this get a slider

/** @param {number[]} a @param {number[]} b */
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @param {Partial<Layer>} style @param {number[][]} points @returns {Mark} */
function mark(style, ...points) {
  const plain = { key: "guess", label: "", help: "", shape: "circle", colour: "ink", size: 17, fill: 0, dash: "solid" };
  return { style: { ...plain, ...style }, rows: points.flatMap((at) => [...at, -1, 1]) };
}

/** Radio buttons. @param {unknown[]} labels @param {(index: number) => void} chosen */
function radios(labels, chosen) {
  const name = `nx-${Math.random()}`;
  const inputs = labels.map((_, i) => h("input", { type: "radio", name, onchange: () => chosen(i) }));
  const rows = inputs.map((input, i) => h("label.option", {}, input, labels[i]));
  return {
    element: h(".options", {}, rows),
    /** @param {number} index */
    check(index) {
      inputs[index].checked = true;
    },
    /** @param {number} right */
    close(right) {
      inputs.forEach((input, i) => {
        if (i === right || input.checked) rows[i].dataset.grade = i === right ? "right" : "wrong";
        input.disabled = true;
      });
    },
  };
}

/** @param {Place} answer @param {() => void} changed @param {Plane} plane @returns {Guess} */
function place({ right }, changed, { origin, span }) {
  /** @type {number[] | null} */
  let at = null;
  const element = h("p.help", { "aria-live": "polite" }, "Click or tap the picture, or use the arrow keys on it.");
  const digits = clamp(Math.ceil(2 - Math.log10(Math.min(...span))), 0, 20); // to a hundredth of the picture
  /** @param {number[]} point */
  const written = (point) => point.map((unit, i) => +(origin[i] + unit * span[i]).toFixed(digits)).join(", ");
  /** @param {number[]} to */
  function point(to) {
    at = to.map((unit) => clamp(unit, 0, 1));
    setText(element, `Your guess is (${written(at)}).`.replaceAll("-", "−"));
    changed();
  }
  return {
    element,
    point,
    nudge: (by) => point((at ?? [0.5, 0.5]).map((unit, i) => unit + by[i])),
    handles: () => (at ? [{ x: at[0], y: at[1], label: "?" }] : []),
    marks: () => [],
    judge() {
      const guess = at ?? right;
      const gap = apart(guess, right);
      element.append(` The answer is (${written(right)}).`.replaceAll("-", "−"));
      const miss = mark({ shape: "line", size: 1.5, dash: "dotted" }, guess, right);
      const marks = [
        miss,
        mark({ shape: "plus", size: 6, fill: 1, tag: "you" }, guess),
        mark({ colour: "good" }, right),
      ];
      return { grade: gap <= ON ? "right" : gap <= NEAR ? "close" : "wrong", said: "Not there", marks };
    },
  };
}

/** @param {Choice} answer @param {() => void} changed @returns {Guess} */
function choice({ options, right }, changed) {
  let chosen = -1;
  /** @param {number} index */
  function choose(index) {
    chosen = index;
    buttons.check(index);
    changed();
  }
  const buttons = radios(
    options.map(({ label, note }) => [h("b", {}, label), note && h("span", {}, ` ${note}`)]),
    choose,
  );
  return {
    element: buttons.element,
    point(point) {
      const gaps = options.map(({ at }) => apart(at, point));
      if (Math.min(...gaps) < REACH) choose(gaps.indexOf(Math.min(...gaps)));
    },
    handles: () => options.map(({ at: [x, y], label }, i) => ({ x, y, label, chosen: i === chosen })),
    marks: () => (chosen < 0 ? [] : [mark({ colour: "accent", size: 19, fill: 0.4 }, options[chosen].at)]),
    judge() {
      buttons.close(right);
      const marks = options.map(({ at, label }, i) => {
        const colour = i === right ? "good" : i === chosen ? "bad" : "ink";
        return mark({ colour, size: 14, tag: label, dash: i === right ? "solid" : "dotted" }, at);
      });
      return { grade: chosen === right ? "right" : "wrong", said: `Not ${options[chosen].label}`, marks };
    },
  };
}

/** @param {Count} answer @param {() => void} changed @returns {Guess} */
function count({ right, least, most }, changed) {
  let chosen = least;
  const shown = h("b", { "aria-hidden": "true" }, "?");
  /** @param {number} value */
  function choose(value) {
    chosen = value;
    setText(shown, `${value}`);
    changed();
  }
  const numbers = Array.from({ length: most - least + 1 }, (_, i) => h("b", {}, `${least + i}`));
  const buttons = numbers.length > MOST_BUTTONS ? null : radios(numbers, (i) => choose(least + i));
  const slider = h("input", { type: "range", min: least, max: most, value: least, "aria-label": "Your guess" });
  slider.oninput = slider.onclick = () => choose(+slider.value);
  return {
    element: buttons?.element ?? h(".dial", {}, slider, shown),
    handles: () => [],
    marks: () => [],
    judge() {
      buttons?.close(right - least);
      slider.disabled = true;
      const close = Math.abs(chosen - right) <= (most - least) / 10;
      const said = chosen < right ? "More than that" : "Fewer than that";
      return { grade: chosen === right ? "right" : close ? "close" : "wrong", said, marks: [] };
    },
  };
}

/** @param {Place | Choice | Count} answer @param {() => void} changed @param {Plane} plane */
export function guessFor(answer, changed, plane) {
  if (answer.kind === "place") return place(answer, changed, plane);
  return answer.kind === "choice" ? choice(answer, changed) : count(answer, changed);
}
