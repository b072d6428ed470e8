// The pseudo-code, with the lines at work lit.
import { emphasisOf } from "../model/state.js";
import { fill, h } from "../page/dom.js";

/** @type {import("../mount.js").Part} */
export function code({ store, shell }) {
  const card = h("section.card.code", { "aria-label": "Pseudo-code" });
  shell.addCard("code", "right", card);
  /** @type {HTMLElement[][]} */
  let lines = [];

  store.on(["run"], ({ run: { lanes } }) => {
    lines = lanes.map((lane) => lane.code.map(([text, depth]) => h("li", { style: `--depth: ${depth}` }, text)));
    const lists = lanes.map(({ label }, i) => {
      if (!lines[i].length) return null;
      const list = h("ol", {}, lines[i]);
      return lanes.length > 1 ? h("details", {}, h("summary", {}, label), list) : list;
    });
    fill(card, lists.some(Boolean) && [h("h2", {}, lanes.length > 1 ? "The algorithms" : "The algorithm"), lists]);
  });
  store.on(["run", "shown", "overlays"], (state) => {
    lines.forEach((own, lane) => {
      const { lit } = emphasisOf(state, lane);
      own.forEach((line, i) => {
        const current = lit.includes(i) ? "step" : null;
        if (line.ariaCurrent !== current) line.ariaCurrent = current;
      });
    });
    for (const { lane, line } of Object.values(state.overlays)) {
      if (line !== undefined) lines[lane][line]?.closest("details")?.setAttribute("open", "");
    }
  });
}
