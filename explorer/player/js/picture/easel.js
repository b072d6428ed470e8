// What renderers share: a canvas for the ground, one over it for the marks, clicks, and a tool's handles.
/** @import { Grip, Handle, Point } from "../model/hits.js" */
/** @import { Pen } from "./pen.js" */
/** @import { Backdrop, Picture, Setting, Tool } from "./renderer.js" */
import { isZoomed, moved, WHOLE } from "../model/camera.js";
import { clamp } from "../model/numbers.js";
import { FONT, h, surface, textScale } from "../page/dom.js";
import { followGestures } from "./gestures.js";

const FINGER = 18; // pixels within which a tap finds a point
const REST = 150; // milliseconds; until then, a ground that has moved is drawn roughly

/**
 * @typedef {{width: number, height: number, text: number, sharp: boolean}} Room `text` is the scale of the lettering.
 *
 * @typedef {object} Sight One ground as it was drawn, and how things lie on it.
 * @property {number[]} box Left, top, width and height of the picture, in pixels.
 * @property {(x: number, y: number) => number[]} place From the unit square to pixels.
 * @property {(pixel: number[]) => number[]} unit The way back.
 * @property {(context: CanvasRenderingContext2D, picture: Picture, handles: Handle[]) => void} paint The marks, and
 *   the handles' rings.
 * @property {(picture: Picture, pixel: number[], reach?: number) => Point[]} pointsAt
 * @property {(handles: Handle[], pixel: number[]) => Grip | null} gripAt
 * @property {(by: number[], shifted: boolean) => void} drag The viewer drags the ground by so many pixels.
 *
 * @typedef {(context: CanvasRenderingContext2D, backdrop: Backdrop, room: Room) => Sight} DrawGround
 */

/** The size of points, which grow with their picture. @param {number} across */
export const pointScale = (across) => +clamp(Math.sqrt(across / 480), 0.65, 1.4).toFixed(1);

export class Easel {
  /** @type {Backdrop | null} */
  #backdrop = null;
  /** @type {Picture} */
  #picture = { marks: [] };
  /** @type {Tool | null} */
  #tool = null;
  /** @type {Sight | null} */
  #sight = null;
  #size = [0, 0];
  #resting = 0;

  /** @param {Setting} setting @param {DrawGround} drawGround */
  constructor(setting, drawGround) {
    this.drawGround = drawGround;
    this.below = h("canvas", { "aria-hidden": "true" });
    this.canvas = h("canvas.picture", { role: "img", "aria-label": setting.label, tabindex: 0 });
    this.element = h(".plot", {}, this.below, this.canvas);
    this.resizing = new ResizeObserver(() => this.redraw(false));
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
    this.redraw(still);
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
    if (!this.#backdrop || !this.#sight) return;
    const { context } = surface(this.canvas, this.#size[0], this.#size[1]);
    const handles = this.#tool?.handles ?? [];
    this.#sight.paint(context, picture, handles);
    for (const handle of handles) {
      if (this.#inWindow(handle))
        drawHandle(context, this.#backdrop.pen, handle, this.#sight.place(handle.x, handle.y));
    }
  }

  /** @param {number[]} pixel @param {number} [reach] */
  pointsAt(pixel, reach) {
    return this.#sight?.pointsAt(this.#picture, pixel, reach) ?? [];
  }

  /** @param {boolean} sharp Otherwise it is drawn quickly now, and sharply once it rests. */
  redraw(sharp) {
    const [width, height] = [this.element.clientWidth, this.element.clientHeight];
    if (!this.#backdrop || width < 80 || height < 60) return;
    const { context } = surface(this.below, width, height);
    this.#size = [width, height];
    this.#sight = this.drawGround(context, this.#backdrop, { width, height, text: textScale(this.element), sharp });
    this.canvas.dataset.box = this.#sight.box.join();
    this.element.toggleAttribute("data-sharp", sharp);
    this.#claimTouches();
    this.show(this.#picture);
    clearTimeout(this.#resting);
    if (!sharp) this.#resting = window.setTimeout(() => this.redraw(true), REST);
  }

  get #window() {
    return this.#backdrop?.window ?? WHOLE;
  }

  /** @param {Handle} handle */
  #inWindow({ x, y }) {
    const [left, right, bottom, top] = this.#window;
    return x >= left && x <= right && y >= bottom && y <= top;
  }

  #claimTouches() {
    this.canvas.style.touchAction = this.#tool || isZoomed(this.#window) ? "none" : "pan-y";
  }

  /** @param {Setting} setting */
  #listen({ onWindow, onPick, freeWheel = false }) {
    /** @type {Grip | null} */
    let grip = null;
    /** @param {number[]} pixel */
    const gripOf = (pixel) => this.#sight?.gripAt(this.#tool?.handles ?? [], pixel) ?? null;
    /** @param {number[]} pixel */
    const unit = (pixel) => this.#sight?.unit(pixel) ?? [0.5, 0.5];
    /** @param {number[]} pixel */
    const inside = (pixel) => unit(pixel).map((value) => clamp(value, 0, 1));
    followGestures(
      this.canvas,
      {
        hover: (pixel) => {
          this.canvas.style.cursor = gripOf(pixel) ? "grab" : "";
        },
        press: (pixel) => {
          grip = gripOf(pixel);
        },
        drag: (pixel, by, shifted) => {
          if (grip) this.#tool?.onDrag?.(grip, inside(pixel));
          else this.#sight?.drag(by, shifted);
        },
        release: (pixel, dragged, finger) => {
          if (grip) this.#tool?.onDrop?.(grip, dragged);
          else if (dragged) return;
          else if (this.#tool) this.#tool.onClick?.(unit(pixel));
          else onPick?.(this.pointsAt(pixel, finger ? FINGER : undefined));
        },
        zoom: onWindow && ((pixel, factor) => onWindow(moved(this.#window, factor, unit(pixel)))),
      },
      freeWheel,
    );
  }
}

/** @param {CanvasRenderingContext2D} context @param {Pen} pen @param {Handle} handle @param {number[]} pixel */
function drawHandle(context, { colours: { ink, paper } }, handle, [x, y]) {
  context.save();
  Object.assign(context, { fillStyle: ink, lineWidth: 1.6 });
  context.beginPath();
  context.arc(x, y, handle.chosen ? 12 : 10, 0, 7);
  context.fill();
  Object.assign(context, { strokeStyle: paper, fillStyle: paper, textAlign: "center", textBaseline: "middle" });
  context.stroke();
  context.font = `700 12px ${FONT}`;
  context.fillText(handle.label, x, y + 1);
  context.restore();
}
