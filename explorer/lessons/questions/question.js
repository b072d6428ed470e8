// Predict, then see. The rounds come whole from explorer/lessons/questions/widget.py.
/** @import { Mark } from "../../player/js/model/protocol.js" */
/** @import { Choice, Count, Guess, Place } from "./guesses.js" */
import { WHOLE } from "../../player/js/model/camera.js";
import { arriving } from "../../player/js/model/motion.js";
import { unpackMarks } from "../../player/js/model/protocol.js";
import { fill, h, setText, textButton } from "../../player/js/page/dom.js";
import { followTheme } from "../../player/js/page/theme.js";
import { Ground } from "../../player/js/picture/ground.js";
import { Pen } from "../../player/js/picture/pen.js";
import { Plot } from "../../player/js/picture/plot.js";
import { guessFor } from "./guesses.js";

/**
 * @typedef {{marks: number[][], note: string}} Still
 * @typedef {{given: string, question: string, answer: Place | Choice | Count, stills: Still[], explanation: string}} Round
 */

/** @type {Record<string, number[] | undefined>} */
const NUDGES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const STRIDE = 0.02; // of the picture's side; five times that with Shift
const [STILL, ARRIVAL] = [110, 600]; // milliseconds for each still of a film, and for the last marks to arrive

/** @param {any} reply With its bytes in base 64. */
const decoded = (reply) => ({ ...reply, bytes: Uint8Array.from(atob(reply.bytes), (c) => c.charCodeAt(0)).buffer });

class Question {
  index = 0;
  animation = 0;
  /** @type {Guess | null} */
  guess = null;
  /** @type {Mark[] | null} The reader's answer beside the right one, once that is out. */
  judged = null;

  /** @param {HTMLElement} parent @param {any} content */
  constructor(parent, content) {
    this.plane = content.plane;
    this.pictures = decoded(content.pictures);
    /** @type {Round[]} */
    this.rounds = this.pictures.rounds;
    this.plot = new Plot({ label: content.title, plane: content.plane });
    this.plot.canvas.onkeydown = (event) => this.press(event);
    this.progress = h("p.eyebrow");
    this.given = h("p.given");
    this.question = h("p.asked");
    this.note = h("p.note");
    this.answers = h(".answers", { role: "group" });
    this.result = h(".result", { role: "status" });
    this.go = textButton("", () => this.proceed(), { class: "nx-primary" });
    this.replay = textButton("Replay", () => this.reveal());
    const words = h(".words", { "aria-live": "polite" }, this.progress, this.given, this.question);
    const reply = h(".reply", {}, this.answers, this.result, h(".actions", {}, this.go, this.replay));
    this.root = h(
      "",
      { class: "nx nx-question", "data-lm-suppress-shortcuts": "true" },
      h(".quiz", {}, words, h(".view", {}, this.plot.element, this.note), reply),
    );
    parent.append(this.root);
    const grounds = [new Ground(decoded(content.ground))];
    this.stopTheme = followTheme(this.root, (theme) =>
      this.plot.setBackdrop({ pen: new Pen(content.palette, theme), window: WHOLE, grounds }),
    );
    this.pose(0);
  }

  close() {
    cancelAnimationFrame(this.animation);
    this.stopTheme();
    this.plot.close();
  }

  /** @param {number} index */
  pose(index) {
    cancelAnimationFrame(this.animation);
    const { given, question, answer } = this.rounds[index];
    const changed = () => {
      this.go.disabled = false;
      this.drawOpen();
    };
    const guess = guessFor(answer, changed, this.plane);
    Object.assign(this, { index, guess, judged: null });
    setText(this.progress, this.rounds.length > 1 ? `Your turn · ${index + 1} of ${this.rounds.length}` : "Your turn");
    setText(this.given, given);
    setText(this.question, question);
    this.answers.ariaLabel = question;
    fill(this.answers, guess.element);
    fill(this.result);
    setText(this.go, "Show me");
    this.go.disabled = this.replay.hidden = true;
    this.root.dataset.state = guess.point ? "pointing" : "open";
    this.plot.canvas.role = guess.nudge ? "application" : "img"; // so that a screen reader passes the arrow keys on
    this.plot.canvas.tabIndex = guess.nudge ? 0 : -1;
    this.drawOpen();
  }

  /** @param {number} index */
  still(index) {
    return unpackMarks(this.pictures, this.rounds[this.index].stills[index].marks);
  }

  drawOpen() {
    const { guess } = this;
    if (!guess) return;
    const handles = guess.handles();
    this.plot.setTool({
      handles,
      onClick: guess.point,
      onDrag: (_, point) => guess.nudge && guess.point?.(point),
      onDrop: ({ index }) => guess.nudge || guess.point?.([handles[index].x, handles[index].y]),
    });
    this.plot.show({ marks: [], overlay: [...this.still(0), ...guess.marks()] });
    setText(this.note, this.rounds[this.index].stills[0].note);
  }

  proceed() {
    if (this.judged) {
      this.pose((this.index + 1) % this.rounds.length);
      (this.answers.querySelector("input") ?? this.plot.canvas).focus({ preventScroll: true });
      this.root.scrollIntoView({ block: "nearest" });
    } else if (this.guess) {
      const { grade, said, marks } = this.guess.judge();
      const verdict = { right: "Right", close: "Close", wrong: said }[grade];
      this.judged = marks;
      this.root.dataset.state = "answered";
      this.result.dataset.grade = grade;
      fill(this.result, h("strong", {}, `${verdict}. `), this.rounds[this.index].explanation);
      setText(this.go, this.index + 1 < this.rounds.length ? "Next question" : "Start again");
      this.plot.setTool(null);
      this.replay.hidden = false;
      this.reveal();
    }
  }

  /** Plays the stills. The marks of the last one arrive gently. */
  reveal() {
    cancelAnimationFrame(this.animation);
    const { stills } = this.rounds[this.index];
    const last = stills.length - 1;
    const start = matchMedia("(prefers-reduced-motion: reduce)").matches ? -Infinity : performance.now();
    const draw = () => {
      const time = performance.now() - start;
      const index = Math.min(Math.floor(time / STILL), last);
      const share = last > 1 ? 1 : Math.min((time - STILL) / ARRIVAL, 1);
      const marks = index ? arriving(this.still(0), this.still(index), share) : this.still(0);
      const fading = share < 1 && index ? this.still(0).map((mark) => ({ ...mark, opacity: 1 - share })) : [];
      this.plot.show({ marks: fading, overlay: [...marks, ...(this.judged ?? [])] });
      setText(this.note, stills[index].note);
      if (index < last || share < 1) this.animation = requestAnimationFrame(draw);
    };
    draw();
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const nudge = NUDGES[event.key]?.map((each) => each * STRIDE * (event.shiftKey ? 5 : 1));
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Enter" && !this.go.disabled) this.proceed();
    else if (nudge && this.guess?.nudge && !this.judged) this.guess.nudge(nudge);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}

export default {
  /** @param {{model: {get(name: string): any}, el: HTMLElement}} widget */
  render({ model, el }) {
    const question = new Question(el, model.get("content"));
    return () => question.close();
  },
};
