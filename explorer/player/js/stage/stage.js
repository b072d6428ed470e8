// A pane for each run, over one landscape and one window.
/** @import { Kit } from "../mount.js" */
import { drawKey } from "../cards/curves.js";
import { bestGrid } from "../model/camera.js";
import { grouped } from "../model/numbers.js";
import { fill, h, onResize, setText, textScale } from "../page/dom.js";
import { Plot } from "../picture/plot.js";
import { showMarks } from "./marks.js";
import { drawParallel } from "./projection.js";

const GUTTERS = [48, 32]; // around a picture, across and down
const CURVE = 2.2; // a good width over height for one

/** @type {import("../mount.js").Part} */
export function stage({ store, shell, renderers, host, signal }) {
  renderers.set("flat", (setting) => new Plot(setting));
  const grid = h(".panes");
  shell.stage.append(grid);
  /** @type {ReturnType<typeof makePane>[]} */
  let panes = [];
  const close = () => {
    for (const pane of panes) pane.close();
  };

  /** As many columns as make the pictures largest, and no slack between a picture and its words. */
  const arrange = () => {
    const { plane } = store.state.run;
    const [beside, under] = GUTTERS.map((side) => side * textScale(grid));
    const words = panes[0].element.clientHeight - panes[0].picture.clientHeight;
    const room = [shell.stage.clientWidth, shell.stage.clientHeight];
    const { columns, rows, side } = bestGrid(panes.length, room, [beside, under + words], plane.curve ? CURVE : 1);
    grid.style.setProperty("--columns", `${columns}`);
    grid.style.maxHeight = plane.curve || side < 0 ? "" : `${Math.ceil(rows * (side + under + words))}px`;
  };

  store.on(["run", "renderer"], ({ run }) => {
    close();
    panes = run.lanes.map((_, lane) => makePane({ store, renderers, host }, lane));
    fill(
      grid,
      panes.map((pane) => pane.element),
    );
    arrange();
  });
  onResize(shell.stage, signal, arrange);
  signal.addEventListener("abort", close);
}

/** @param {Pick<Kit, "store" | "renderers" | "host">} kit @param {number} lane */
function makePane({ store, renderers, host }, lane) {
  const { run } = store.state;
  const { title, label } = run.lanes[lane];
  const make = renderers.get(store.state.renderer);
  if (!make) throw new Error(`No renderer is called "${store.state.renderer}".`);
  const renderer = make({
    label: `${title} on ${run.problem.title}`,
    plane: run.plane,
    freeWheel: host.page,
    onWindow: (window) => store.set({ window }),
    onPick: ([point]) =>
      store.set({ selected: point ? { lane, layer: point.style.key, index: point.index, clicked: true } : null }),
  });
  const [key, score] = [h("canvas.key", { "aria-hidden": "true" }), h("span")];
  const heading = run.lanes.length > 1 && h(".pane-title", {}, key, h("strong", { title: label }, label), score);
  const caption = h("p.caption", { role: "status", tabindex: 0 }); // a long one scrolls
  const parallel =
    run.problem.dimension > 2 &&
    h("canvas.parallel", { role: "img", "aria-label": "Parallel coordinates of the members" });
  const drawLines = () => parallel && drawParallel(parallel, store.state, lane);
  const resizing = new ResizeObserver(drawLines);
  if (parallel) resizing.observe(parallel);

  const stops = [
    store.on(["pen", "window", "grounds"], ({ pen, window, grounds }) =>
      renderer.setBackdrop({ pen, window, grounds }),
    ),
    store.on(["tool"], ({ tool }) => renderer.setTool(tool)),
    showMarks(store, lane, renderer),
    store.on(["pen"], ({ pen }) => drawKey(key, pen, lane)),
    store.on(["pen", "shown"], drawLines),
    store.on(["playing"], ({ playing }) => {
      caption.ariaLive = playing ? "off" : "polite";
    }), // or it would never stop talking
    store.on(["shown"], ({ shown, timeline }) => {
      const frame = shown?.frames[lane];
      if (!frame) return;
      setText(caption, frame.caption);
      if (heading) caption.title = frame.caption; // a small pane may cut it short
      const { optima } = run.problem;
      setText(score, optima ? `${timeline.lanes[lane].found[frame.index]} of ${grouped(optima)}` : "");
    }),
  ];
  return {
    element: h(".pane", {}, heading, renderer.element, parallel, caption),
    picture: renderer.element,
    close() {
      for (const stop of stops) stop();
      resizing.disconnect();
      renderer.close();
    },
  };
}
