// The buttons and keys that move the camera.
import { isZoomed, moved, WHOLE } from "../model/camera.js";
import { iconButton } from "../page/dom.js";

const PANS = { Left: [-1, 0], Right: [1, 0], Up: [0, 1], Down: [0, -1] };

/** @type {import("../mount.js").Part} */
export function zoom({ store, shell, keys, link }) {
  const closer = () => store.set({ window: moved(store.state.window, 0.5) });
  const farther = () => store.set({ window: moved(store.state.window, 2) });
  const whole = () => store.set({ window: WHOLE });
  shell.corner.append(
    iconButton("plus", "Zoom in", closer, "Zoom in (+)"),
    iconButton("minus", "Zoom out", farther, "Zoom out (−)"),
    iconButton("whole", "Show the whole box", whole, "Show the whole box (0)"),
  );
  for (const [name, act] of Object.entries({ "+": closer, "=": closer, "-": farther, 0: whole })) keys.bind(name, act);
  for (const [arrow, way] of Object.entries(PANS)) {
    keys.bind(`Shift+Arrow${arrow}`, () => {
      const { window } = store.state;
      store.set({
        window: moved(
          window,
          1,
          null,
          way.map((each) => (each * (window[1] - window[0])) / 5),
        ),
      });
    });
  }
  link.add(
    ({ window }) => ({ zoom: isZoomed(window) ? window.map((side) => +side.toFixed(7)).join() : "" }),
    ["window"],
  );
}
