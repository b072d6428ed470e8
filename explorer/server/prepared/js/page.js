// A served page whose notebook is run once for everyone.
import { h } from "../../../player/js/page/dom.js";
import { Figure, showFigures } from "../../../prebuilt/js/figures.js";
import { Shelf } from "../../../prebuilt/js/replies.js";
import { findWidgets } from "../../../prebuilt/js/widgets.js";
import { Kernel } from "./kernel.js";

const SETTLED = 2000; // milliseconds for the first pictures, before a kernel is asked for
const POLL = 1000;

const { address, live, compiled, rules } = JSON.parse(document.getElementById("site-settings")?.textContent ?? "");
const root = new URL(`${document.body.dataset.home}prepared/`, location.href).href;
const kernel = live ? new Kernel(`${root}python${address}`) : null;
const site = { shelf: new Shelf(`${root}files/`), rules, runs: [], cells: [], engine: kernel };

/** @param {number} milliseconds */
const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));
/** @param {string} path */
const get = (path) => fetch(root + path).then((response) => response.json());
/** @param {ParentNode} within */
const figuresIn = (within) => findWidgets(within).map(({ place, widget }) => new Figure(place, widget, site));

/** The notebook is still running, and each cell's outputs come as it ends. @param {HTMLElement} place */
async function fillIn(place) {
  try {
    const { html, reload } = await get(`outputs${address}/${place.dataset.pending}`);
    if (reload) return location.reload();
    const outputs = document.createRange().createContextualFragment(html);
    const figures = figuresIn(outputs);
    place.replaceWith(outputs);
    showFigures(figures);
  } catch {
    place.append(h("p", { role: "alert" }, "The server did not send this. Reload the page."));
  }
}

/** @param {number} share */
async function followCompiling(share) {
  const bar = h("progress", { "aria-label": "Compiling" });
  const words = h("span", {}, "Compiling, once. Runs are slower until then.");
  const notice = h("div", { class: "site-compiling", role: "status" }, words, bar);
  document.querySelector(".site-nav > button")?.before(notice);
  while (share < 1) {
    bar.value = share;
    await pause(POLL);
    ({ share } = await get("compiled").catch(() => ({ share })));
  }
  notice.remove();
}

if (compiled < 1) {
  if (kernel) kernel.compiled = false;
  followCompiling(compiled).then(() => kernel && Object.assign(kernel, { compiled: true }));
}
showFigures(figuresIn(document));
for (const place of document.querySelectorAll("[data-pending]")) await fillIn(/** @type {HTMLElement} */ (place));
await pause(SETTLED);
kernel?.connect();
