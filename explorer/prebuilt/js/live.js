// A figure's line to the page's Python, which is in a worker or on the server.
/** @import { Notices } from "../../player/js/model/notices.js" */
/** @import { Live } from "./recorded.js" */

/**
 * @typedef {{label: string, share?: number}} Progress
 *
 * @typedef {object} Python
 * @property {boolean} ready
 * @property {number} life
 * @property {boolean} [installed]
 * @property {(view: string, kind: string, args: object, watch?: (progress: Progress | null) => void) => Promise<any>} ask
 */

let views = 0;

/** @param {Python} engine @param {Notices} notices @param {{cells: object[], cell: number, index: number} | null} making
 *   The code that makes its widget, if a link cannot. @returns {Live} */
export function liveView(engine, notices, making) {
  const view = `figure ${views++}`;
  const watch = (/** @type {Progress | null} */ progress) => notices.wait("python", progress);
  /** @type {{life: number, done: Promise<unknown>} | null} */
  let adopted = null;
  return {
    installed: engine.installed,
    get ready() {
      return engine.ready;
    },
    get life() {
      return engine.life;
    },
    async ask(kind, args = {}) {
      if (making) {
        if (adopted?.life !== engine.life)
          adopted = { life: engine.life, done: engine.ask(view, "adopt", making, watch) };
        await adopted.done;
      }
      return engine.ask(view, kind, args, watch);
    },
    close() {
      if (engine.ready) engine.ask(view, "close", {}).catch(() => {});
    },
  };
}
