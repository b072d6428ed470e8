// The flat renderer: axes, ground and marks, with zoom, pan, clicks and handles to drag.
/** @import { Grip, Handle } from "../model/hits.js" */
/** @import { Pen, Transform } from "./pen.js" */
/** @import { Backdrop, Picture, Renderer, Setting, Tool } from "./renderer.js" */
import { isZoomed, moved, WHOLE } from "../model/camera.js";
import { gripAt, pointsAt } from "../model/hits.js";
import { clamp } from "../model/numbers.js";
import { FONT, h, surface, textScale } from "../page/dom.js";
import { drawAxes } from "./axes.js";
import { followGestures } from "./gestures.js";
import { paintMarks } from "./renderer.js";

const GUTTER = [40, 8, 8, 24]; // left, right, top, bottom
const FINGER = 18; // pixels within which a tap finds a point
const REST = 150; // milliseconds; until then, a ground that is zoomed or resized is only stretched

/** @implements {Renderer} */
export class Plot {
  /** @type {Backdrop | null} */
  #backdrop = null;
  /** @type {Picture} */
  #picture = { marks: [] };
  /** @type {Tool | null} */
  #tool = null;
  /** @type {Transform} */
  #to = { sx: 1, sy: 1, dx: 0, dy: 0, width: 0, height: 0 };
  #box = [0, 0, 0, 0];
  #resting = 0;

  /** @param {Setting} setting */
  constructor(setting) {
    this.plane = setting.plane;
    this.below = h("canvas", { "aria-hidden": "true" });
    this.canvas = h("canvas.picture", { role: "img", "aria-label": setting.label, tabindex: 0 });
    this.element = h(".plot", {}, this.below, this.canvas);
    this.resizing = new ResizeObserver(() => this.#redraw(false));
    this.resizing.observe(this.element);
    this.#listen(setting);
  }

  close() {
    this.resizing.disconnect();
    clearTimeout(this.#resting);
  }

  /** @param {Backdrop} backdrop */
  setBackdrop(backdrop) {
    const still = backdrop.window === this.#backdrop?.window;
    this.#backdrop = backdrop;
    this.#redraw(still);
  }

  /** @param {Tool | null} tool */
  setTool(tool) {
    this.#tool = tool;
    this.#claimTouches();
    this.show(this.#picture);
  }

  /** @param {Picture} picture */
  show(picture) {
    this.#picture = picture;
    if (!this.#backdrop || !this.#to.width) return;
    const { pen } = this.#backdrop;
    const { context } = surface(this.canvas, this.#to.width, this.#to.height);
    paintMarks(context, pen, picture, this.#to, (spill) => this.#clip(context, spill));
    for (const handle of this.#tool?.handles ?? []) this.#drawHandle(context, pen, handle);
  }

  /** @param {number[]} pixel @param {number} [reach] */
  pointsAt(pixel, reach) {
    return pointsAt(this.#picture.marks, pixel, this.#place, this.#to.scale, reach);
  }

  /** @param {number} x @param {number} y */
  #place = (x, y) => [x * this.#to.sx + this.#to.dx, y * this.#to.sy + this.#to.dy];

  /** @param {number[]} pixel */
  #unit([x, y]) {
    return [(x - this.#to.dx) / this.#to.sx, (y - this.#to.dy) / this.#to.sy];
  }

  get #window() {
    return this.#backdrop?.window ?? WHOLE;
  }

  #claimTouches() {
    this.canvas.style.touchAction = this.#tool || isZoomed(this.#window) ? "none" : "pan-y";
  }

  /** @param {boolean} sharp */
  #redraw(sharp) {
    const [width, height] = [this.element.clientWidth, this.element.clientHeight];
    if (!this.#backdrop || width < 80 || height < 60) return;
    const { pen, grounds } = this.#backdrop;
    const text = textScale(this.element);
    this.#box = this.#fit(width, height, text);
    const [x, y, across, down] = this.#box;
    const [left, right, bottom, top] = this.#window;
    const [sx, sy] = [across / (right - left), -down / (top - bottom)];
    const scale = +clamp(Math.sqrt(across / 480), 0.65, 1.4).toFixed(1); // of points, with the picture
    this.#to = { sx, sy, dx: x - left * sx, dy: y - top * sy, width, height, scale };
    this.canvas.dataset.box = this.#box.join();
    this.#claimTouches();

    const { context } = surface(this.below, width, height);
    context.save();
    this.#clip(context, 0);
    for (const ground of grounds) ground.draw(context, pen, this.#to, sharp && ground === grounds.at(-1));
    context.restore();
    drawAxes(context, pen, this.plane, this.#window, this.#box, text);
    this.show(this.#picture);
    clearTimeout(this.#resting);
    if (!sharp) this.#resting = window.setTimeout(() => this.#redraw(true), REST);
  }

  /** The picture's box: true to scale, unless that would be a sliver.
   * @param {number} width @param {number} height @param {number} text */
  #fit(width, height, text) {
    const [left, right, top, bottom] = GUTTER.map((side) => side * text);
    const room = [width - left - right, height - top - bottom];
    let [across, down] = room;
    if (!this.plane.curve) {
      const ratio = this.plane.span[0] / this.plane.span[1];
      const shape = ratio > 0.4 && ratio < 2.5 ? ratio : 1;
      across = Math.min(across, down * shape);
      down = across / shape;
    }
    return [left + (room[0] - across) / 2, top + (room[1] - down) / 2, across, down].map(Math.round);
  }

  /** @param {CanvasRenderingContext2D} context @param {number} spill */
  #clip(context, spill) {
    const [x, y, across, down] = this.#box;
    context.beginPath();
    context.rect(x - spill, y - spill, across + 2 * spill, down + 2 * spill);
    context.clip();
  }

  /** @param {CanvasRenderingContext2D} context @param {Pen} pen @param {Handle} handle */
  #drawHandle(context, { colours: { ink, paper } }, handle) {
    const [x, y] = this.#place(handle.x, handle.y);
    context.save();
    this.#clip(context, 12);
    Object.assign(context, { strokeStyle: ink, fillStyle: ink, lineWidth: 1.6 });
    if (handle.radius) {
      context.beginPath();
      context.arc(x, y, handle.radius * this.#to.sx, 0, 7);
      context.stroke();
    }
    context.beginPath();
    context.arc(x, y, handle.chosen ? 12 : 10, 0, 7);
    context.fill();
    Object.assign(context, { strokeStyle: paper, fillStyle: paper, textAlign: "center", textBaseline: "middle" });
    context.stroke();
    context.font = `700 12px ${FONT}`;
    context.fillText(handle.label, x, y + 1);
    context.restore();
  }

  /** @param {Setting} setting */
  #listen({ onWindow, onPick, freeWheel = false }) {
    /** @type {Grip | null} */
    let grip = null;
    /** @param {number[]} pixel */
    const gripOf = (pixel) => gripAt(this.#tool?.handles ?? [], pixel, this.#place);
    followGestures(
      this.canvas,
      {
        hover: (pixel) => {
          this.canvas.style.cursor = gripOf(pixel) ? "grab" : "";
        },
        press: (pixel) => {
          grip = gripOf(pixel);
        },
        drag: (pixel, [right, down]) => {
          if (grip)
            this.#tool?.onDrag?.(
              grip,
              this.#unit(pixel).map((value) => clamp(value, 0, 1)),
            );
          else onWindow?.(moved(this.#window, 1, null, [-right / this.#to.sx, -down / this.#to.sy]));
        },
        release: (pixel, dragged, finger) => {
          if (grip) this.#tool?.onDrop?.(grip, dragged);
          else if (dragged) return;
          else if (this.#tool) this.#tool.onClick?.(this.#unit(pixel));
          else onPick?.(this.pointsAt(pixel, finger ? FINGER : undefined));
        },
        zoom: onWindow && ((pixel, factor) => onWindow(moved(this.#window, factor, this.#unit(pixel)))),
      },
      freeWheel,
    );
  }
}
