// The card of charts against evaluations, with a cursor at the frame on show.
/** @import { Lane } from "../model/timeline.js" */
/** @import { Kit } from "../mount.js" */
/** @import { Paper } from "./curves.js" */
import { evaluationsAt, grouped, shareOf, short } from "../model/numbers.js";
import { FONT, fill, h, onResize, setText, surface, textScale } from "../page/dom.js";
import { drawBest, drawFound, drawHeld } from "./curves.js";

const INSET = [42, 10, 6, 18]; // left, right, top, bottom

/** @type {import("../mount.js").Part} */
export function charts({ store, playback, shell, signal }) {
  const card = h("section.card.charts", { "aria-label": "Progress" });
  shell.addCard("charts", "right", card);
  /** @type {ReturnType<typeof makeChart>[]} */
  let all = [];
  const redraw = () => {
    for (const chart of all) chart.redraw();
  };

  store.on(
    ["run"],
    ({
      run: {
        problem: { optima, scored, dimension, accuracy },
      },
    }) => {
      const kit = { store, playback };
      const found = makeChart(
        kit,
        "Optima found",
        drawFound,
        (lane, frame) => `${lane.found[frame]} of ${grouped(optima)}`,
      );
      found.element.title = `Found: within ${short(accuracy)} of the optimum value.`;
      const best = makeChart(kit, scored ? "Best error" : "Best value", drawBest, (lane, frame) => {
        const value = lane.best[frame];
        return value === null ? "none" : short(value, scored ? 2 : 6);
      });
      const held = makeChart(kit, "When each optimum was held", drawHeld, () => "");
      all = !optima ? [best] : dimension > 2 ? [found, best, held] : [found, best];
      fill(
        card,
        all.map((chart) => chart.element),
        h("p.axis-note", {}, "evaluations, square-root scale"),
      );
    },
  );
  store.on(["run", "slices", "horizon", "pen"], redraw);
  store.on(["shown"], () => {
    for (const chart of all) chart.follow();
  });
  onResize(card, signal, redraw);
}

/** @param {Pick<Kit, "store" | "playback">} kit @param {string} title @param {(paper: Paper) => void} draw
 * @param {(lane: Lane, frame: number) => string} readout */
function makeChart({ store, playback }, title, draw, readout) {
  const canvas = h("canvas", { role: "img", "aria-label": `${title} against evaluations` });
  const [cursor, value] = [h(".cursor"), h("span")];
  let [start, across] = [0, 1];
  /** @param {number} evaluations */
  const xOf = (evaluations) => start + across * shareOf(evaluations, store.state.timeline.budget);
  canvas.onclick = ({ offsetX }) => {
    const { timeline } = store.state;
    playback.seek(timeline.tickAt(evaluationsAt((offsetX - start) / across, timeline.budget)));
  };

  function follow() {
    const {
      shown,
      timeline: { clock, lanes },
    } = store.state;
    cursor.style.transform = `translateX(${xOf(shown ? clock[shown.tick] : 0)}px)`;
    setText(value, shown && lanes.length === 1 ? readout(lanes[0], shown.frames[0].index) : "");
  }

  function redraw() {
    const { context, width, height } = surface(canvas);
    const {
      timeline: { budget },
      pen,
      horizon,
    } = store.state;
    const text = textScale(canvas);
    const [left, right, top, bottom] = INSET.map((side) => side * text);
    [start, across] = [left, width - left - right];
    /** @param {number} share */
    const y = (share) => top + (height - top - bottom) * (1 - share);
    Object.assign(context, { fillStyle: pen.colours.muted, font: `${12 * text}px ${FONT}` });
    for (const share of [0, 0.05, 0.25, 0.5, 1]) {
      const evaluations = Math.round(share * budget);
      const label = evaluations < 1000 ? `${evaluations}` : `${short(evaluations / 1000)}k`;
      context.textAlign = share === 1 ? "right" : "center";
      context.fillText(label, xOf(evaluations) + (share === 1 ? 8 : 0), height - 3);
    }
    draw({
      context,
      state: store.state,
      x: (evaluations) => xOf(Math.min(evaluations, horizon)),
      y,
      rule(share, label) {
        Object.assign(context, { textAlign: "right", fillStyle: pen.colours.muted });
        context.fillText(label, left - 5, y(share) + 4 * text, left - 5);
        context.globalAlpha = 0.22;
        context.fillRect(left, Math.round(y(share)), across, 1);
        context.globalAlpha = 1;
      },
    });
    follow();
  }

  return { element: h(".chart", {}, h("h2", {}, title, value), h(".chart-area", {}, canvas, cursor)), follow, redraw };
}
