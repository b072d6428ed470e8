// The whole state as a link's text. Python reads and checks it: see explorer/viewing/links.py.
/** @import { State } from "./state.js" */
/** @import { Store } from "./store.js" */
/** @typedef {Record<string, string | number | undefined>} Fields An empty one is left out. */

export const LANDSCAPE_FIELDS = ["problem", "formula", "bounds", "goal", "peaks", "axes"];

export class Link {
  /** @type {((state: State) => Fields)[]} */
  #writers = [];
  /** @type {(() => void)[]} */
  #listeners = [];

  /** @param {Store<State>} store */
  constructor(store) {
    this.store = store;
    this.add(({ run, place, wanted }) => ({ ...run.fields, ...(place?.fields ?? { frame: wanted }) }));
    store.on(["shown", "playing"], ({ playing }) => playing || this.changed());
  }

  /** A part writes its own fields, and reads them back from `state.run.view`.
   * @param {(state: State) => Fields} write @param {(keyof State)[]} keys The state that they depend on. */
  add(write, keys = []) {
    this.#writers.push(write);
    this.store.on(keys, () => this.changed());
  }

  /** For a part whose fields depend on state of its own. */
  changed() {
    for (const listener of this.#listeners) listener();
  }

  /** @param {() => void} listener */
  onChange(listener) {
    this.#listeners.push(listener);
  }

  /** @param {Fields} changes */
  text(changes = {}) {
    const { state } = this.store;
    const { hide, knobs } = state.run.view;
    const written = this.#writers.map((write) => write(state));
    const fields = Object.assign({}, ...written, { hide: hide.join(), knobs: knobs.join() }, changes);
    const text = new URLSearchParams(Object.entries(fields).filter(([, value]) => value)).toString();
    return text.replace(/%2[FC]|%3[AB]/g, decodeURIComponent);
  }
}
