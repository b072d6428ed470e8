// What a pane asks of whatever draws it, and the painting of marks, which every renderer shares.
/** @import { Grip, Handle, Point } from "../model/hits.js" */
/** @import { Mark, Plane, Window } from "../model/protocol.js" */
/** @import { Ground } from "./ground.js" */
/** @import { Pen, Transform } from "./pen.js" */
import { isPoints } from "../model/hits.js";
import { drawTags } from "./tags.js";

/**
 * @typedef {{pen: Pen, window: Window, grounds: Ground[]}} Backdrop What changes seldom.
 * @typedef {{marks: Mark[], overlay?: Mark[], dim?: number}} Picture What changes with each frame.
 *
 * @typedef {object} Tool Takes the clicks and drags on a picture, in the unit square.
 * @property {Handle[]} handles
 * @property {(point: number[]) => void} [onClick]
 * @property {(grip: Grip, point: number[]) => void} [onDrag]
 * @property {(grip: Grip, dragged: boolean) => void} [onDrop]
 *
 * @typedef {object} Setting
 * @property {string} label
 * @property {Plane} plane
 * @property {boolean} [freeWheel] Whether the wheel zooms before the picture has been chosen.
 * @property {(window: Window) => void} [onWindow] The viewer zooms or pans.
 * @property {(points: Point[]) => void} [onPick] The viewer clicks these points, or none.
 *
 * @typedef {object} Renderer It follows its element's size by itself.
 * @property {HTMLElement} element
 * @property {(backdrop: Backdrop) => void} setBackdrop
 * @property {(tool: Tool | null) => void} setTool
 * @property {(picture: Picture) => void} show
 * @property {(pixel: number[]) => Point[]} pointsAt From the element's top left corner.
 * @property {() => void} close
 */

/** Paint on a clear canvas. A renderer that is not flat projects the rows first.
 * @param {CanvasRenderingContext2D} context @param {Pen} pen @param {Picture} picture @param {Transform} to
 * @param {(spill: number) => void} clip Keeps the context to the picture's box, and so many pixels more. */
export function paintMarks(context, pen, { marks, overlay = [], dim = 0 }, to, clip) {
  /** @param {Mark[]} layers */
  const paint = (layers) => {
    for (const [i, mark] of layers.entries()) {
      context.save();
      clip(isPoints(mark.style) ? 8 : 0); // a point on a bound shows whole
      pen.draw(context, mark, to, layers[i + 1]);
      context.restore();
    }
  };
  paint(marks);
  if (dim) {
    context.save();
    Object.assign(context, { globalCompositeOperation: "destination-out", globalAlpha: dim });
    context.fillRect(0, 0, to.width, to.height);
    context.restore();
  }
  paint(overlay);
  drawTags(context, pen, overlay, to);
}
