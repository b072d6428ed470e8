// A table or a verdict that rests on a student's code, and can be made again with it.
/** @import { Engine } from "./engine.js" */
/** @import { Cell, Site } from "./page.js" */
import { fill, h, textButton } from "../../player/js/page/dom.js";

export class Outcome {
  #turn = 0;
  #working = false;

  /** @param {Element[]} places @param {Cell} cell @param {Site} site @param {Engine} engine */
  constructor(places, cell, site, engine) {
    this.places = places;
    this.cell = cell;
    this.site = site;
    this.engine = engine;
    this.originals = places.map((place) => [...place.childNodes]);
    this.bar = h(".bar", { role: "status" });
    places[0].before(h(".exercise.outcome", {}, this.bar));
  }

  /** The page's code has changed. */
  renew() {
    this.#turn++;
    if (this.#working) this.engine.stop();
    this.#working = false;
    for (const [i, place] of this.places.entries()) fill(place, this.originals[i]);
    if (!this.site.cells.some(({ edited }) => edited)) fill(this.bar);
    else if (this.cell.check)
      setTimeout(() => this.#run()); // once the others have stopped theirs
    else this.#offer("This is still of the lesson's code. Yours may take a minute.");
  }

  /** @param {string} words */
  #offer(words) {
    fill(
      this.bar,
      textButton("Run with my code", () => this.#run()),
      h("p.status", {}, words),
    );
  }

  async #run() {
    const mine = ++this.#turn;
    const cells = this.site.cells.filter(({ number }) => number <= this.cell.number);
    fill(
      this.bar,
      textButton("Stop", () => this.engine.stop("Stopped.")),
      h("p.status", {}, "Running your code…", h("progress")),
    );
    this.#working = true;
    try {
      /** @type {{outputs: {html?: string, text?: string}[]}} */
      const { outputs } = await this.engine.ask("", "show", { cells });
      if (mine !== this.#turn) return;
      const made = outputs.map(({ html, text }) =>
        html ? Object.assign(h(""), { innerHTML: html }) : h("pre", {}, text),
      );
      for (const [i, place] of this.places.entries()) fill(place, i === 0 && made);
      fill(this.bar, h("p.status", { "data-kind": "good" }, "This is of your code."));
    } catch (error) {
      if (mine === this.#turn)
        this.#offer(`${/** @type {Error} */ (error).message} This is still of the lesson's code.`);
    } finally {
      if (mine === this.#turn) this.#working = false;
    }
  }
}
