// How a typed formula and its box were read, typeset above the picture.
/** @import { MathML } from "../model/protocol.js" */
import { fill, h } from "../page/dom.js";

const NAMESPACE = "http://www.w3.org/1998/Math/MathML";

/** Tags come from Python's parse tree, and all text goes in as text.
 * @param {MathML} tree @returns {Element} */
function mathElement([tag, ...children]) {
  const element = document.createElementNS(NAMESPACE, tag);
  element.append(...children.map((child) => (typeof child === "string" ? child : mathElement(child))));
  if (element.textContent === "∑" || element.textContent === "∏") element.setAttribute("largeop", "false");
  // A bracket that may stretch is set loosely, so only those around something tall may.
  if (tag === "mrow" && !element.querySelector("mfrac, msqrt, mroot"))
    for (const sign of element.querySelectorAll(":scope > mo")) sign.setAttribute("stretchy", "false");
  return element;
}

/** Each piece is a formula of its own, so that a long line can wrap between them.
 * @param {MathML[]} pieces */
const typeset = (pieces) => pieces.map((piece) => mathElement(["math", piece]));

/** @type {import("../mount.js").Part} */
export function reading({ store, shell }) {
  const element = h("section.reading", { "aria-label": "How the formula was read", tabindex: 0 });
  shell.header.append(element);
  store.on(["run"], ({ run }) => {
    const { reading } = run.problem;
    element.hidden = !reading;
    if (!reading) return fill(element);
    fill(
      element,
      h(
        ".statement",
        { title: reading.text },
        h("span.word", {}, reading.goal),
        reading.lines.map((line) => h("span.line", {}, typeset(line))),
        h("span.box", {}, h("span.word", {}, "for"), typeset(reading.box)),
      ),
      reading.notes.map((note) => h("p.doubt", {}, note)),
    );
  });
}
