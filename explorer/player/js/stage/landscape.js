// Fetching the ground: the whole of it for each landscape, and a sharp one wherever the camera rests.
/** @import { Window } from "../model/protocol.js" */
import { isZoomed, WHOLE } from "../model/camera.js";
import { LANDSCAPE_FIELDS } from "../model/link.js";
import { clamp } from "../model/numbers.js";
import { Ground } from "../picture/ground.js";

const REST = 150; // milliseconds

/** @type {import("../mount.js").Part} */
export function landscape({ store, source, notices, shell, signal }) {
  let known = "";
  let timer = 0;
  /** @type {Ground[]} */
  let whole = [];

  /** @param {Window} window */
  async function survey(window) {
    const { run } = store.state;
    const coarse = run.problem.dimension < 10 ? 360 : 240; // many variables make each sample slow
    const samples = window === WHOLE ? coarse : Math.round(Math.min(520 * devicePixelRatio, 700));
    const inside = window.map((side) => clamp(side, 0, 1)); // slow motion may look past the box
    const asked = source.ask("ground", { window: inside, samples });
    const ground = new Ground(await notices.during("Drawing the landscape", asked));
    if (run !== store.state.run || (window !== WHOLE && window !== store.state.window)) return;
    if (window === WHOLE) whole = [ground];
    store.set({ grounds: window === WHOLE ? whole : [...whole, ground] });
    shell.stage.dataset.ground = window.join();
  }

  store.on(["run"], ({ run }) => {
    const name = JSON.stringify(LANDSCAPE_FIELDS.map((key) => run.fields[key]));
    if (name !== known) whole = [];
    known = name;
    store.set({ grounds: whole });
    if (whole.length) return;
    delete shell.stage.dataset.ground;
    survey(WHOLE).catch(notices.fail);
  });
  store.on(["run", "window"], ({ window }) => {
    clearTimeout(timer);
    if (!isZoomed(window)) store.set({ grounds: whole });
    else if (source.can("zoom")) timer = self.setTimeout(() => survey(window).catch(notices.fail), REST);
  });
  signal.addEventListener("abort", () => clearTimeout(timer));
}
