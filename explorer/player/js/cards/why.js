// "Why?": the story of the selected point.
/** @import { Point } from "../model/hits.js" */
/** @import { Mark } from "../model/protocol.js" */
/** @import { Selection } from "../model/state.js" */
import { pointsAt, pointsOf } from "../model/hits.js";
import { unpackMarks } from "../model/protocol.js";
import { marksOf, setOverlay } from "../model/state.js";
import { fill, h, iconButton, textButton } from "../page/dom.js";
import { optimaAt, optimumStory } from "./optima.js";

/** @typedef {{title: string, story: string, facts: string[][], marks: Mark[], frame?: number | null}} Story */

const RING = {
  key: "why-chosen",
  label: "",
  help: "",
  shape: "circle",
  colour: "ink",
  size: 16,
  fill: 0,
  dash: "solid",
};
const HINT = "Click any point for its story, or a true optimum to jump to when it was found or lost.";
const DIM = 0.45;
const NOMINAL = 500; // pixels across a picture, for telling which points lie together

/** @type {import("../mount.js").Part} */
export function why({ store, playback, source, notices, shell, keys }) {
  const body = h(".story", { "aria-live": "polite" });
  const clear = () => store.set({ selected: null });
  const card = h(
    "section.card.why",
    { "aria-label": "Why?" },
    h(
      ".card-head",
      {},
      h("h2", {}, "Why?"),
      iconButton("close", "Clear the explanation", clear),
      textButton("‹", () => cycle(-1), { "aria-label": "Explain the previous point", title: "Previous point (,)" }),
      textButton("›", () => cycle(1), { "aria-label": "Explain the next point", title: "Next point (.)" }),
    ),
    body,
  );
  shell.addCard("why", "right", card);
  keys.bind(",", () => cycle(-1));
  keys.bind(".", () => cycle(1));
  keys.bind("Escape", clear);

  /** @type {{tick: number, lane: number, optimum: number} | null} An optimum to select again after a jump. */
  let following = null;

  store.on(["selected"], ({ selected, run }) => {
    if (selected && !run.view.hide.includes("why")) return void tell(selected).catch(notices.fail);
    setOverlay(store, "why", null);
    delete card.dataset.telling;
    fill(body, h("p.help", {}, HINT));
  });
  store.on(["shown"], ({ shown, timeline, run }) => {
    const wanted = following;
    following = null;
    if (!wanted || wanted.tick !== shown?.tick) return;
    const { lane, optimum } = wanted;
    const layers = optimaAt(timeline.lanes[lane], shown.frames[lane].index, run.problem.optima);
    const layer = layers.found.includes(optimum) ? "found" : "missed";
    store.set({ selected: { lane, layer, index: layers[layer].indexOf(optimum) } });
  });

  /** @param {number} lane @param {Point} point */
  function select(lane, { style, index }) {
    store.set({ selected: { lane, layer: style.key, index } });
  }

  /** @param {number} direction */
  function cycle(direction) {
    const { run, selected } = store.state;
    const all = run.lanes.flatMap((_, lane) =>
      pointsOf(marksOf(store.state, lane))
        .reverse()
        .map((point) => ({ lane, point })),
    );
    const at = all.findIndex(({ lane, point }) => lane === selected?.lane && isAt(point, selected));
    const next = all.at(at < 0 ? Math.min(direction, 0) : (at + direction) % all.length);
    if (next) select(next.lane, next.point);
  }

  /** @param {Selection} selected */
  async function tell(selected) {
    playback.pause();
    const { shown, timeline, run } = store.state;
    const { lane, layer, index } = selected;
    const frame = shown?.frames[lane];
    const point = pointsOf(frame?.marks ?? []).find((each) => isAt(each, selected));
    if (!frame || !point) return clear();
    const ring = { style: RING, rows: [point.x, point.y, -1, 1] };
    /** @type {Story} */
    let told = { title: point.style.label, story: point.style.help, facts: [], marks: [ring] };
    if (layer === "found" || layer === "missed") {
      const optimum = optimaAt(timeline.lanes[lane], frame.index, run.problem.optima)[layer][index];
      told = { ...told, ...optimumStory(timeline.lanes[lane], frame.index, optimum) };
      const tick = timeline.firstTicks[lane][told.frame ?? -1];
      if (selected.clicked && tick !== undefined && tick !== shown.tick) {
        following = { tick, lane, optimum };
        return playback.seek(tick);
      }
    } else if (source.can("why")) {
      const asked = source.ask("why", { lane, frame: frame.index, key: layer, index });
      const reply = await notices.during("Looking back through the run", asked);
      if (reply.untold) told.story += ` ${reply.untold}`;
      else told = { ...reply, marks: unpackMarks(reply, reply.marks) };
    }
    if (selected === store.state.selected) show(told, lane, point, frame.index);
  }

  /** @param {Story} told @param {number} lane @param {Point} point @param {number} frame */
  function show(told, lane, point, frame) {
    const {
      pen,
      timeline,
      window: [left, right, bottom, top],
    } = store.state;
    const styles = told.marks.map(({ style }) => style).filter((style) => style.key !== RING.key);
    setOverlay(store, "why", { lane, marks: told.marks, dim: styles.length ? DIM : 0 });
    /** @param {number} x @param {number} y */
    const place = (x, y) => [(NOMINAL * x) / (right - left), (NOMINAL * y) / (top - bottom)];
    const together = pointsAt(marksOf(store.state, lane), place(point.x, point.y), place);
    const moment = told.frame === frame ? undefined : timeline.firstTicks[lane][told.frame ?? -1];
    card.dataset.telling = "";
    fill(
      body,
      h("strong", {}, told.title),
      h("p", {}, told.story),
      h(
        "dl",
        {},
        told.facts.map(([name, value]) => [h("dt", {}, name), h("dd", {}, value)]),
      ),
      h(
        ".keys",
        {},
        styles.map((style) => h("span", {}, pen.swatch(style, 22, 16), style.label)),
      ),
      h(
        ".more",
        {},
        moment !== undefined && textButton("Go to that moment", () => playback.seek(moment)),
        together
          .filter(({ style }) => style.key !== point.style.key)
          .map((other) => textButton(`Also here: ${other.style.label.toLowerCase()}`, () => select(lane, other))),
      ),
    );
  }
}

/** @param {Point} point @param {Selection} selection */
function isAt({ style, index }, selection) {
  return style.key === selection.layer && index === selection.index;
}
