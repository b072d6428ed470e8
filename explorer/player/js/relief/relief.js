// The 3D button, its keys, and the link's `camera`.
import { Store } from "../model/store.js";
import { animate } from "../page/animate.js";
import { h, textButton } from "../page/dom.js";
import { OVERHEAD, turned, USUAL } from "./projection.js";
import { Surface } from "./surface.js";

const RISING = 600; // milliseconds
const KEYS = { j: [10, 0], l: [-10, 0], i: [0, -5], k: [0, 5] }; // as dragging that way does

/** It must come before the stage, which would otherwise draw a curve in 3D. @type {import("../mount.js").Part} */
export function relief({ store, shell, renderers, keys, link, signal }) {
  const tripod = new Store({ camera: USUAL });
  let [rising, halt] = [false, () => {}];
  let chosen = USUAL; // where the camera rests, or will
  const isOn = () => store.state.renderer === "3d";
  const button = textButton("3D", toggle, { title: "The landscape as a surface (3)" });
  const hint = h("p.turning", { hidden: true }, "Drag to turn", h("span", {}, ", or press I J K L"));

  function toggle() {
    if (button.hidden) return;
    halt();
    if (isOn()) return store.set({ renderer: "flat" });
    hint.hidden = false;
    // From overhead, so that the eye can follow the map into the surface.
    halt = animate(RISING, (share) => {
      rising = true;
      tripod.set({ camera: OVERHEAD.map((from, i) => from + share * (chosen[i] - from)) });
      rising = false;
    });
    store.set({ renderer: "3d" });
  }

  renderers.set("3d", (setting) => new Surface(setting, tripod));
  shell.tools.append(button);
  shell.stage.append(hint);
  tripod.on(["camera"], ({ camera }) => {
    if (rising) return;
    halt();
    chosen = camera;
    hint.hidden = true;
    link.changed();
  });
  store.on(["run"], ({ run: { view, plane } }) => {
    const linked = !plane.curve && view.camera?.length === 2 && view.camera.every?.(Number.isFinite);
    button.hidden = plane.curve || view.hide.includes("3d");
    tripod.set({ camera: turned(linked ? view.camera : chosen) });
    store.set({ renderer: linked ? "3d" : "flat" });
  });
  store.on(["renderer"], () => {
    button.ariaPressed = `${isOn()}`;
    hint.hidden ||= !isOn();
  });
  link.add(() => ({ camera: isOn() ? chosen.map(Math.round).join() : "" }), ["renderer"]);

  keys.bind("3", toggle);
  for (const [key, by] of Object.entries(KEYS)) keys.bind(key, () => tripod.set({ camera: turned(chosen, by) }), isOn);
  signal.addEventListener("abort", () => halt());
}
