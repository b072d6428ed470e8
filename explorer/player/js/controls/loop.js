import { placeOf } from "../model/places.js";

/** A link's `loop` plays its frames over and over, from the start. @type {import("../mount.js").Part} */
export function loop({ store, playback, link }) {
  link.add(({ run }) => ({ loop: run.view.loop?.join() }));
  store.on(["run"], ({ run: { view } }) => {
    playback.loop = view.loop ?? null;
    if (!view.loop) return;
    if (view.frame === undefined && view.evaluations === undefined) playback.reach(placeOf({ frame: view.loop[0] }));
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) playback.play();
  });
}
