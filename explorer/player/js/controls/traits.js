// Keeps the widget's traits and the state alike: see explorer/widgets/player.py.
/** @import { Model } from "../sources/kernel.js" */
import { placeOf } from "../model/places.js";

const PACE = 100; // milliseconds between reports while it plays

/** @param {Model} model @returns {import("../mount.js").Part} */
export function traits(model) {
  return ({ store, playback, signal }) => {
    let timer = 0;
    let reporting = false;
    /** @type {import("../model/state.js").Selection | null} One from Python, until its frame is on show. */
    let awaited = null;

    const report = () => {
      clearTimeout(timer);
      timer = 0;
      const { shown, wanted, place, playing, selected, run } = store.state;
      if (place || !shown || (!playing && shown.tick !== wanted)) return; // on the way to where Python asked
      if (awaited) {
        const chosen = awaited;
        awaited = null;
        return store.set({ selected: chosen });
      }
      const point = selected && { lane: selected.lane, layer: selected.layer, index: selected.index };
      reporting = true;
      const values = { frame: shown.tick, playing, selected: point, _run: JSON.stringify(run.fields) };
      for (const [name, value] of Object.entries(values)) model.set(name, value);
      model.save_changes();
      reporting = false;
    };
    /** Later, so that traits that Python changed together have all been heard. */
    const reportSoon = () => {
      if (!store.state.playing) clearTimeout(timer);
      else if (timer) return;
      timer = window.setTimeout(report, store.state.playing ? PACE : 0);
    };

    /** @type {Record<string, (value: any) => void>} */
    const obey = {
      frame: (frame) => playback.reach(placeOf({ frame })),
      playing: (playing) => (playing ? playback.play() : playback.pause()),
      selected: (selected) => {
        awaited = selected;
        if (!selected) store.set({ selected });
      },
    };
    for (const [name, act] of Object.entries(obey)) {
      const listener = () => {
        if (reporting) return;
        act(model.get(name));
        reportSoon();
      };
      model.on(`change:${name}`, listener);
      signal.addEventListener("abort", () => model.off(`change:${name}`, listener));
      if (name !== "frame" || model.get("_placed")) act(model.get(name));
    }
    store.on(["shown", "playing", "selected", "place"], reportSoon);
    signal.addEventListener("abort", () => clearTimeout(timer));
  };
}
