// Runs a widget's own script with no Jupyter behind it.
/** @import { Notices } from "../../player/js/model/notices.js" */
/** @import { Source } from "../../player/js/model/protocol.js" */
/** @import { Recorded } from "./links.js" */
/** @import { Shelf } from "./replies.js" */

/**
 * @typedef {object} Widget As explorer/prebuilt/widgets.py describes it.
 * @property {string} script
 * @property {string} style
 * @property {Record<string, any>} traits
 * @property {Recorded[]} [runs]
 * @property {string} [replies] A file of answers that belong to no run.
 * @property {Record<string, Record<string, string>>} [reactions] By trait and value, a file of the traits that follow.
 * @property {boolean} [needsCode] Whether Python must run its notebook's code before it can answer for it.
 */

/** What anywidget calls a model. A script that asks questions takes its source from `source`. */
class Model {
  /** @type {Map<string, Set<Function>>} */
  #listeners = new Map();

  /** @param {Widget} widget @param {Shelf} shelf @param {(notices: Notices) => Source} source */
  constructor({ traits, reactions = {} }, shelf, source) {
    this.traits = { ...traits };
    this.source = source;
    for (const [name, files] of Object.entries(reactions)) {
      this.on(`change:${name}`, async () => {
        const value = this.get(name);
        const { bytes, ...following } = await shelf
          .open(files[Object.hasOwn(files, value) ? value : traits[name]])
          .then((replies) => replies.any("traits"))
          .catch((error) => ({ html: `<p role="alert">${error.message}</p>` }));
        if (value === this.get(name)) for (const trait in following) this.set(trait, following[trait]);
      });
    }
  }

  /** @param {string} name */
  get(name) {
    return this.traits[name];
  }

  /** @param {string} name @param {unknown} value */
  set(name, value) {
    if (JSON.stringify(value) === JSON.stringify(this.traits[name])) return;
    this.traits[name] = value;
    for (const event of [`change:${name}`, "change"]) for (const act of this.#listeners.get(event) ?? []) act();
  }

  /** @param {string} event @param {Function} listener */
  on(event, listener) {
    this.#listeners.set(event, (this.#listeners.get(event) ?? new Set()).add(listener));
  }

  /** @param {string} event @param {Function} listener */
  off(event, listener) {
    this.#listeners.get(event)?.delete(listener);
  }

  save_changes() {}

  send() {}
}

/** @type {Map<string, Promise<unknown>>} */
const styles = new Map();

/** @param {string} href */
function addStyle(href) {
  const link = () =>
    document.head.appendChild(Object.assign(document.createElement("link"), { rel: "stylesheet", href }));
  const loaded = styles.get(href) ?? new Promise((done) => Object.assign(link(), { onload: done, onerror: done }));
  styles.set(href, loaded);
  return loaded;
}

/** The widgets that explorer/prebuilt/markup.py left in the page.
 * @param {ParentNode} within @returns {{place: HTMLElement, widget: Widget}[]} */
export function findWidgets(within = document) {
  return [...within.querySelectorAll('.site-figure > script[type="application/json"]')].map((data) => ({
    place: /** @type {HTMLElement} */ (data.parentElement),
    widget: JSON.parse(data.textContent ?? ""),
  }));
}

/** Resolves to a function that takes the widget away.
 * @param {HTMLElement} place @param {Widget} widget @param {Shelf} shelf @param {(notices: Notices) => Source} source */
export async function mountWidget(place, widget, shelf, source) {
  const [module] = await Promise.all([import(shelf.address + widget.script), addStyle(shelf.address + widget.style)]);
  const { initialize, render } =
    typeof module.default === "function" ? await module.default() : (module.default ?? module);
  const [model, ending] = [new Model(widget, shelf, source), new AbortController()];
  const el = place.appendChild(document.createElement("div"));
  await initialize?.({ model, signal: ending.signal });
  const remove = await render?.({ model, el, signal: ending.signal });
  return () => {
    ending.abort();
    remove?.();
    el.remove();
  };
}
