// Puts a player on a page: opens its first run, then hands each part what it may use.
/** @import { Notices } from "./model/notices.js" */
/** @import { Source } from "./model/protocol.js" */
/** @import { State } from "./model/state.js" */
/** @import { Renderer, Setting } from "./picture/renderer.js" */
import { Keys } from "./controls/keys.js";
import { Link } from "./model/link.js";
import { Playback } from "./model/playback.js";
import { openLink, Runs } from "./model/runs.js";
import { opened } from "./model/state.js";
import { Store } from "./model/store.js";
import { showNotices } from "./page/notices.js";
import { Shell } from "./page/shell.js";
import { followTheme } from "./page/theme.js";
import { Pen } from "./picture/pen.js";

/**
 * @typedef {object} Host Where the player stands.
 * @property {string} link The text to open on.
 * @property {boolean} page Whether it fills the window and takes its keys.
 * @property {string} [site] The address that a shared link leads to, up to its "#".
 * @property {string} [embed] Likewise for an iframe, where the site has a page for one.
 *
 * @typedef {object} Kit Parts know nothing of each other. Each takes from this what it needs.
 * @property {Store<State>} store
 * @property {Playback} playback
 * @property {Runs} runs
 * @property {Source} source
 * @property {Notices} notices
 * @property {Link} link
 * @property {Keys} keys
 * @property {Shell} shell
 * @property {Map<string, (setting: Setting) => Renderer>} renderers `state.renderer` chooses among them.
 * @property {Host} host
 * @property {AbortSignal} signal Aborted when the player is taken away.
 *
 * @typedef {(kit: Kit) => void} Part
 */

/** Returns a function that takes the player away.
 * @param {HTMLElement} parent @param {{source: Source, notices: Notices, host: Host, parts: Part[]}} options */
export function mount(parent, { source, notices, host, parts }) {
  const ending = new AbortController();
  const { signal } = ending;
  const shell = new Shell(parent, host.page);
  let onTheme = (/** @type {string} */ _) => {};
  signal.addEventListener(
    "abort",
    followTheme(shell.root, (theme) => onTheme(theme)),
  );
  showNotices(notices, shell);

  openLink(source, notices, host.link, host.page)
    .then((run) => {
      if (signal.aborted) return;
      const pen = new Pen(run.palette, shell.root.dataset.nxTheme ?? "light");
      /** @type {Store<State>} */
      const store = new Store(
        /** @type {State} */ ({ ...opened(run, source), pen, grounds: [], tool: null, renderer: "flat" }),
      );
      onTheme = (theme) => store.set({ pen: new Pen(run.palette, theme) });
      const playback = new Playback(store, (beat) => requestAnimationFrame(beat));
      const link = new Link(store);
      const runs = new Runs({ store, source, notices, link, signal });
      const keys = new Keys(host.page ? document : shell.root, signal);
      signal.addEventListener("abort", () => {
        store.close();
        playback.pause();
      });
      shell.follow(store);
      const kit = { store, playback, runs, source, notices, link, keys, shell, renderers: new Map(), host, signal };
      for (const part of parts) part(kit);
      runs.record();
    })
    .catch(notices.fail);
  return () => ending.abort();
}
