// The player's layout: a stage with its controls, and cards beside it. Parts fill its slots.
/** @import { Run } from "../model/protocol.js" */
/** @import { State } from "../model/state.js" */
/** @import { Store } from "../model/store.js" */
import { fill, h } from "./dom.js";

export class Shell {
  /** Above the panes. */
  header = h(".header");
  /** Holds the panes. */
  stage = h(".stage");
  /** A column of small buttons at the stage's corner. */
  corner = h(".corner");
  /** Between the stage and the transport. The stage gives up the room. */
  panel = h(".panel");
  /** The scrubber's row. */
  track = h(".track");
  /** Play, and the other buttons that move through the run. */
  buttons = h(".buttons");
  /** Buttons with names, after the transport. */
  tools = h(".tools");
  centre = h(
    ".centre",
    {},
    this.header,
    h(".scene", {}, this.stage, this.corner),
    this.panel,
    h(".transport", {}, this.track, this.buttons, this.tools),
  );

  #left = h(".column.left");
  #right = h(".column.right");
  /** @type {{name: string, side: string, element: HTMLElement}[]} */
  #cards = [];
  /** @type {Run | null} */
  #run = null;

  /** @param {HTMLElement} parent @param {boolean} page */
  constructor(parent, page) {
    this.page = page;
    this.root = h(
      "",
      { class: page ? "nx nx-page" : "nx", "data-lm-suppress-shortcuts": "true" },
      h(".layout", {}, this.#left, this.centre, this.#right),
    );
    parent.append(this.root);
  }

  /** A link hides a card by its name. @param {string} name @param {"left" | "right"} side @param {HTMLElement} element */
  addCard(name, side, element) {
    this.#cards.push({ name, side, element });
    this.#arrange();
  }

  /** The root tells styles, tests and benchmarks what is on show. @param {Store<State>} store */
  follow(store) {
    const { root } = this;
    store.on(["run"], ({ run }) => {
      this.#run = run;
      Object.assign(root.dataset, {
        lanes: run.lanes.length,
        curve: run.plane.curve,
        slice: run.problem.dimension > 2,
      });
      this.#arrange();
    });
    store.on(["shown"], ({ shown }) => {
      if (shown) root.dataset.frame = `${shown.tick}`;
      else delete root.dataset.frame;
    });
    store.on(["timeline", "slices"], ({ timeline }) => {
      if (timeline.finished) root.dataset.recorded = `${timeline.length}`;
      else delete root.dataset.recorded;
    });
  }

  #arrange() {
    if (!this.#run) return;
    const {
      view: { hide },
      lanes,
    } = this.#run;
    const figure = hide.includes("setup") && !this.page; // then one column beside it is enough
    const abreast = lanes.length === 2 || lanes.length === 3; // these panes need the width
    const only = figure ? "right" : abreast ? "left" : null;
    const cards = this.#cards.filter(({ name }) => !hide.includes(name));
    for (const [name, side] of Object.entries({ left: this.#left, right: this.#right })) {
      const wanted = cards.filter((card) => (only ?? card.side) === name).map((card) => card.element);
      // Moving a card would take the focus from it, so those that are in place stay.
      if (wanted[0] !== side.firstChild) fill(side, wanted);
      for (const card of [...side.children]) if (!wanted.some((each) => each === card)) card.remove();
      wanted.forEach((card, i) => {
        if (side.children[i] !== card) side.insertBefore(card, side.children[i] ?? null);
      });
    }
    this.root.classList.toggle("nx-figure", figure);
  }
}
