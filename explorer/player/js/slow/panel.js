// The words of slow motion: its beats in a row, and the sentence, equation, inset and line of code of one.
/** @import { Racer } from "../model/protocol.js" */
/** @import { Update } from "./beats.js" */
import { fill, h, iconButton, setIcon, setText, textButton } from "../page/dom.js";
import { role } from "./beats.js";
import { typeset } from "./equation.js";
import { drawInset } from "./insets.js";

/** @typedef {{go(beat: number): void, step(by: number): void, other(by: number): void, play(): void, close(): void}} Acts */

const UNSEEN = 3e-5; // a window this narrow is as close as the camera can go
const TOO_CLOSE = "The camera can come no closer, so some points may share a spot.";

export class Panel {
  #title = h("h2");
  #steps = h("ol.beats", { "aria-label": "Beats" });
  #text = h("p.beat-text", { "aria-live": "polite" });
  #figures = h(".beat-figures");
  #note = h("p.help");
  #code = h("ol");
  /** @type {Update | null} */
  #update = null;

  /** @param {Acts} acts */
  constructor(acts) {
    this.acts = acts;
    this.play = iconButton("play", "Play the beats", acts.play);
    this.next = textButton("Next", () => acts.step(1), { class: "nx-primary", title: "Next beat (→)" });
    this.element = h(
      "section.slow",
      { "aria-label": "Slow motion", hidden: true },
      h(".slow-head", {}, this.#title, iconButton("close", "Leave slow motion", acts.close, "Leave slow motion (Esc)")),
      h(
        ".slow-buttons",
        {},
        iconButton("back", "Previous beat", () => acts.step(-1), "Previous beat (←)"),
        this.play,
        this.next,
        textButton("Another point", () => acts.other(1), { title: "Another point (, and .), or click one" }),
      ),
      this.#steps,
      h(".slow-body", { tabindex: 0, role: "group", "aria-label": "This beat" }, this.#text, this.#figures, this.#note),
      h(".code.slow-code", {}, this.#code),
    );
    this.setPlaying(false);
  }

  /** @param {Record<string, string>} colours */
  setColours(colours) {
    for (const [name, colour] of Object.entries(colours)) this.element.style.setProperty(`--nx-role-${name}`, colour);
  }

  /** @param {boolean} playing */
  setPlaying(playing) {
    this.play.ariaLabel = playing ? "Pause the beats" : "Play the beats";
    this.play.title = `${this.play.ariaLabel} (space)`;
    setIcon(this.play, playing ? "pause" : "play");
  }

  /** @param {Update} update @param {number} at @param {Racer["code"]} code */
  show(update, at, code) {
    const { beats, rows } = update;
    if (update !== this.#update) {
      this.#update = update;
      setText(this.#title, update.title);
      fill(
        this.#steps,
        beats.map(({ title }, i) =>
          h(
            "li",
            {},
            textButton(title, () => this.acts.go(i)),
          ),
        ),
      );
      fill(
        this.#code,
        code.map(([text, depth]) => h("li", { style: `--depth: ${depth}` }, text)),
      );
    }
    const beat = beats.at(at);
    this.#steps.querySelectorAll("button").forEach((button, i) => {
      button.ariaCurrent = i === at ? "step" : null;
    });
    [...this.#code.children].forEach((line, i) => {
      line.ariaCurrent = i === beat?.line ? "step" : null;
    });
    setText(this.next, at < beats.length - 1 ? "Next" : "Next update");
    const words = beat?.words.map(([text, colour]) =>
      colour ? h("var", { style: `color: ${role(colour)}` }, text) : text,
    );
    fill(this.#text, words ?? update.note);
    this.element.dataset.beat = beat?.key ?? "";
    const equations = beat?.equations.map((terms) => typeset(terms, rows.length > 0));
    fill(this.#figures, equations, beat?.inset && drawInset(beat.inset));
    const cut = rows.length && beat?.equations.flat().some(({ vector }) => vector);
    const notes = [
      beat && !at && update.note,
      cut && `A vector shows only ${rows.join(" and ")}, the picture's variables.`,
      beat && beat.window[1] - beat.window[0] < UNSEEN && TOO_CLOSE,
    ];
    setText(this.#note, notes.filter(Boolean).join(" "));
    this.#showLitLine();
  }

  /** Where the pseudo-code is cut short, it is cut between lines, around the lit one. */
  #showLitLine() {
    const [lit, pane] = [this.#code.querySelector("[aria-current]"), this.#code.parentElement];
    if (!(lit instanceof HTMLElement && pane)) return;
    const above = Math.floor((pane.clientHeight / lit.offsetHeight - 1) / 2);
    pane.scrollTop = lit.offsetTop - Math.max(above, 0) * lit.offsetHeight;
  }
}
