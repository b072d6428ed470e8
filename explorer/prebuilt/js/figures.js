// The widgets of a page, each with its recording and its line to Python.
/** @import { Notices } from "../../player/js/model/notices.js" */
/** @import { Widget } from "./widgets.js" */
/** @import { Recorded, Rules } from "./links.js" */
/** @import { Python } from "./live.js" */
/** @import { Shelf } from "./replies.js" */
import { h } from "../../player/js/page/dom.js";
import { liveView } from "./live.js";
import { RecordedSource } from "./recorded.js";
import { mountWidget } from "./widgets.js";

/**
 * @typedef {object} Site
 * @property {Shelf} shelf
 * @property {Rules} rules
 * @property {Recorded[]} runs Those of other pages that a link may name.
 * @property {{number: number, edited?: boolean}[]} cells The notebook's code, unless Python has it.
 * @property {Python | null} engine
 */

export class Figure {
  /** @type {Promise<(() => void) | void> | null} */
  #mounted = null;

  /** @param {HTMLElement} place @param {Widget} widget @param {Site} site */
  constructor(place, widget, site) {
    this.place = place;
    this.widget = widget;
    this.site = site;
    this.cell = Number(place.dataset.output);
  }

  show() {
    this.#mounted ??= mountWidget(this.place, this.widget, this.site.shelf, this.#source).catch((error) => {
      this.place.replaceChildren(
        h("p", { class: "nx", role: "alert" }, `This figure cannot be shown. ${error.message}`),
      );
    });
    return this.#mounted;
  }

  /** Make it anew, from the page's code as that is now. */
  async renew() {
    const before = this.#mounted;
    if (!before) return;
    this.#mounted = null;
    this.place.style.minHeight = `${this.place.offsetHeight}px`; // or the page would jump
    (await before)?.();
    await this.show();
  }

  #source = (/** @type {Notices} */ notices) => {
    const { widget, site, place } = this;
    const cells = site.cells.filter(({ number }) => number <= this.cell);
    const index = [...document.querySelectorAll(`.site-figure[data-output="${this.cell}"]`)].indexOf(place);
    const edited = widget.needsCode && cells.some((cell) => cell.edited);
    return new RecordedSource({
      shelf: site.shelf,
      rules: site.rules,
      runs: edited ? [] : [...(widget.runs ?? []), ...site.runs],
      replies: widget.replies,
      live: site.engine && liveView(site.engine, notices, widget.needsCode ? { cells, cell: this.cell, index } : null),
      notices,
    });
  };
}

/** Those near the window come first, so that the first picture waits for no other. @param {Figure[]} figures */
export function showFigures(figures) {
  const near = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        if (isIntersecting) figures.find(({ place }) => place === target)?.show();
      }
    },
    { rootMargin: "400px" },
  );
  for (const { place } of figures) near.observe(place);
  figures[0]?.show();
  setTimeout(async () => {
    for (const figure of figures) await figure.show();
  }, 2000);
}
