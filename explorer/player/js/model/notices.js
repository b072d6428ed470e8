// What the viewer is told: one message, and whatever they are waiting for.
import { Store } from "./store.js";

/** @typedef {{text: string, kind: "error" | "note", fault?: {text: string, position: number}}} Message */
/** @typedef {{label: string, share?: number}} Wait `share` is how much is done, if that is known. */

/** @extends {Store<{message: Message | null, waits: Record<string, Wait>}>} */
export class Notices extends Store {
  #count = 0;

  constructor() {
    super({ message: null, waits: {} });
  }

  /** @param {string | null} text @param {Message["kind"]} kind */
  say(text, kind = "error") {
    this.set({ message: text ? { text, kind } : null });
  }

  /** @param {unknown} error */
  fail = (error) => this.say(error instanceof Error ? error.message : `${error}`);

  /** Begin, update or (with null) end a wait. The page shows it only if it lasts.
   * @param {string} name @param {Wait | null} wait */
  wait(name, wait) {
    const { [name]: before, ...others } = this.state.waits;
    if (before || wait) this.set({ waits: wait ? { ...others, [name]: wait } : others });
  }

  /** @template T @param {string} label @param {Promise<T>} work */
  during(label, work) {
    const name = `work ${this.#count++}`;
    this.wait(name, { label });
    return work.finally(() => this.wait(name, null));
  }
}
