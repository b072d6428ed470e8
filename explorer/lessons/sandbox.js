// Points that the reader drags. Every move goes to Python, which answers with marks and a verdict.
/** @import { Handle } from "../player/js/model/hits.js" */
/** @import { Layer, Source } from "../player/js/model/protocol.js" */
/** @import { Model } from "../player/js/sources/kernel.js" */
import { WHOLE } from "../player/js/model/camera.js";
import { Notices } from "../player/js/model/notices.js";
import { clamp } from "../player/js/model/numbers.js";
import { unpackMarks } from "../player/js/model/protocol.js";
import { fill, h, setText, surface, textButton } from "../player/js/page/dom.js";
import { showNotices } from "../player/js/page/notices.js";
import { followTheme } from "../player/js/page/theme.js";
import { Ground } from "../player/js/picture/ground.js";
import { Pen } from "../player/js/picture/pen.js";
import { Plot } from "../player/js/picture/plot.js";
import { KernelSource } from "../player/js/sources/kernel.js";

/** @typedef {{name: string, label: string, low: number, high: number, step: number, value: number}} Slider */

/** @type {Record<string, number[] | undefined>} */
const NUDGES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const STRIDE = 0.01; // of the square's side, for an arrow key; five times that with Shift
const HINT =
  "Drag a point. Or focus the picture, choose a point with Space, and move it with the arrow keys (Shift for long steps).";

class Sandbox {
  /** @type {Handle[]} */
  handles = [];
  /** @type {Record<string, number>} */
  settings = {};
  chosen = 0;

  /** @param {HTMLElement} parent @param {Source} source */
  constructor(parent, source) {
    this.source = source;
    this.room = h(".plot");
    this.verdict = h("strong");
    this.reason = h("p");
    this.place = h("p.help");
    this.heading = h("h3");
    this.chart = h("canvas", { "aria-hidden": "true" });
    this.legend = h(".keys");
    this.controls = h(".sliders");
    this.root = h(
      "",
      { class: "nx nx-sandbox", "data-lm-suppress-shortcuts": "true", "aria-busy": "true" },
      h(
        ".board",
        {},
        this.room,
        h(
          ".side",
          {},
          h(".verdict", { role: "status" }, this.verdict, this.reason, this.place),
          h(".side-chart", {}, this.heading, this.chart),
          this.legend,
          this.controls,
          h(
            ".row",
            {},
            h("p.help", {}, HINT),
            textButton("Reset", () => this.reset()),
          ),
        ),
      ),
    );
    parent.append(this.root);
    this.stopTheme = followTheme(this.root, () => this.repaint());
    this.resizing = new ResizeObserver(() => this.drawSide());
    this.resizing.observe(this.chart);
  }

  close() {
    this.stopTheme();
    this.resizing.disconnect();
    this.plot?.close();
  }

  async open() {
    this.start = await this.source.ask("open");
    this.plot = new Plot({ label: `${this.start.title}, with points to move`, plane: this.start.plane });
    this.plot.canvas.role = "application"; // so that a screen reader passes the arrow keys on
    this.plot.canvas.setAttribute("aria-description", HINT);
    this.plot.canvas.onkeydown = (event) => this.press(event);
    this.room.replaceWith(this.plot.element);
    this.reset();
    this.repaint();
  }

  reset() {
    if (!this.start) return;
    this.handles = this.start.points.map((/** @type {number[]} */ [x, y]) => ({ x, y, label: "" }));
    this.settings = {};
    fill(
      this.controls,
      this.start.sliders.map((/** @type {Slider} */ { name, label, low, high, step, value }) => {
        const shown = h("span", { "aria-hidden": "true" }, `${value}`);
        const input = h("input", { type: "range", min: low, max: high, step, value, "aria-label": label });
        input.oninput = () => {
          this.settings[name] = +input.value;
          setText(shown, input.value);
          this.judge();
        };
        return h("label", {}, h("h3", {}, label, shown), input);
      }),
    );
    this.choose(this.handles.length - 1);
    this.judge();
  }

  /** @param {number} index */
  choose(index) {
    this.chosen = index;
    this.handles.forEach((handle, i) => {
      handle.chosen = i === index;
    });
    this.plot?.setTool({
      handles: this.handles,
      onDrag: (grip, point) => this.move(grip.index, point),
      onDrop: (grip) => this.choose(grip.index),
    });
    this.describe();
  }

  describe() {
    const { x, y, label } = this.handles[this.chosen];
    setText(this.place, label && `Point ${label} is at (${x.toFixed(2)}, ${y.toFixed(2)}).`);
  }

  /** @param {number} index @param {number[]} point */
  move(index, [x, y]) {
    Object.assign(this.handles[index], { x: clamp(x, 0, 1), y: clamp(y, 0, 1) });
    this.choose(index);
    this.judge();
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { handles } = this;
    const nudge = NUDGES[event.key]?.map((each) => each * STRIDE * (event.shiftKey ? 5 : 1));
    if (!handles.length || event.ctrlKey || event.metaKey || event.altKey || !(nudge || event.key === " ")) return;
    event.preventDefault();
    event.stopPropagation();
    const { x, y } = handles[this.chosen];
    if (nudge) this.move(this.chosen, [x + nudge[0], y + nudge[1]]);
    else this.choose((this.chosen + handles.length + (event.shiftKey ? -1 : 1)) % handles.length);
  }

  /** One request at a time. Moves made meanwhile are all answered by the next. */
  async judge() {
    this.stale = true;
    if (this.asking) return;
    this.asking = true;
    this.root.ariaBusy = "true";
    try {
      while (this.stale) {
        this.stale = false;
        const points = this.handles.map(({ x, y }) => [x, y]);
        this.show(await this.source.ask("judge", { points, ...this.settings }));
      }
    } catch (error) {
      this.fail(error);
    }
    this.asking = false;
    this.root.ariaBusy = "false";
  }

  /** @param {any} picture */
  show(picture) {
    this.picture = picture;
    this.handles.forEach((handle, i) => {
      handle.label = picture.names[i];
    });
    this.plot?.show({ marks: unpackMarks(picture, picture.marks) });
    setText(this.verdict, picture.verdict);
    setText(this.reason, picture.reason);
    setText(this.heading, picture.chart_title);
    this.describe();
    this.drawSide();
  }

  repaint() {
    if (!this.start) return;
    this.pen = new Pen(this.start.palette, this.root.dataset.nxTheme ?? "light");
    this.plot?.setBackdrop({ pen: this.pen, window: WHOLE, grounds: [new Ground(this.start)] });
    this.drawSide();
  }

  drawSide() {
    const { picture, pen } = this;
    if (!picture || !pen || !this.chart.clientWidth) return;
    fill(
      this.legend,
      picture.legend.map((/** @type {Layer} */ layer) => h("span", {}, pen.swatch(layer, 22, 16), layer.label)),
    );
    const { context, width, height } = surface(this.chart);
    const to = { sx: width - 20, sy: 30 - height, dx: 10, dy: height - 20, width, height };
    for (const mark of unpackMarks(picture, picture.chart)) pen.draw(context, mark, to);
    Object.assign(context, { fillStyle: pen.colours.ink, textAlign: "center" });
    for (const [x, y, text] of picture.labels) context.fillText(text, x * to.sx + to.dx, y * to.sy + to.dy + 15);
  }

  /** @param {any} error */
  fail = (error) => {
    setText(this.verdict, "No answer");
    setText(this.reason, error.message);
  };
}

export default {
  /** @param {{model: Model, el: HTMLElement}} widget */
  render({ model, el }) {
    const notices = new Notices();
    const source = model.source?.(notices) ?? new KernelSource(model, (words) => sandbox.fail(new Error(words)));
    /** @type {Sandbox} */
    const sandbox = new Sandbox(el, source);
    showNotices(notices, { centre: sandbox.root, root: h("") }); // of Python's start, in a browser
    sandbox.open().catch(sandbox.fail);
    return () => {
      sandbox.close();
      source.close();
    };
  },
};
