// The flat renderer: the ground from above, within its axes.
/** @import { Plane } from "../model/protocol.js" */
/** @import { Room, Sight } from "./easel.js" */
/** @import { Backdrop, Renderer, Setting } from "./renderer.js" */
import { moved } from "../model/camera.js";
import { gripAt, pointsAt } from "../model/hits.js";
import { drawAxes, shapeOf } from "./axes.js";
import { Easel, pointScale } from "./easel.js";
import { paintMarks } from "./renderer.js";

const GUTTER = [40, 8, 8, 24]; // left, right, top, bottom

/** @implements {Renderer} */
export class Plot extends Easel {
  /** @param {Setting} setting */
  constructor(setting) {
    super(setting, (context, backdrop, room) => drawFlat(context, backdrop, room, setting));
  }
}

/** @param {CanvasRenderingContext2D} below @param {Backdrop} backdrop @param {Room} room @param {Setting} setting
 * @returns {Sight} */
function drawFlat(below, { pen, window, grounds }, room, { plane, onWindow }) {
  const box = fit(plane, room);
  const [x, y, across, down] = box;
  const [left, right, bottom, top] = window;
  const [sx, sy] = [across / (right - left), -down / (top - bottom)];
  const [dx, dy] = [x - left * sx, y - top * sy];
  const to = { sx, sy, dx, dy, width: room.width, height: room.height, scale: pointScale(across) };
  /** @type {Sight["place"]} */
  const place = (u, v) => [u * sx + dx, v * sy + dy];
  /** @param {CanvasRenderingContext2D} context @param {number} spill */
  const clip = (context, spill) => {
    context.beginPath();
    context.rect(x - spill, y - spill, across + 2 * spill, down + 2 * spill);
    context.clip();
  };

  below.save();
  clip(below, 0);
  for (const ground of grounds) ground.draw(below, pen, to, room.sharp && ground === grounds.at(-1));
  below.restore();
  drawAxes(below, pen, plane, window, box, room.text);

  return {
    box,
    place,
    unit: ([u, v]) => [(u - dx) / sx, (v - dy) / sy],
    pointsAt: ({ marks }, pixel, reach) => pointsAt(marks, pixel, place, to.scale, reach),
    gripAt: (handles, pixel) => gripAt(handles, pixel, place),
    drag: ([u, v]) => onWindow?.(moved(window, 1, null, [-u / sx, -v / sy])),
    paint(context, picture, handles) {
      paintMarks(context, pen, picture, to, (spill) => clip(context, spill));
      context.save();
      clip(context, 0);
      Object.assign(context, { strokeStyle: pen.colours.ink, lineWidth: 1.6 });
      for (const handle of handles) {
        const [u, v] = place(handle.x, handle.y);
        context.beginPath();
        context.arc(u, v, (handle.radius ?? 0) * sx, 0, 7);
        context.stroke();
      }
      context.restore();
    },
  };
}

/** The picture's box. @param {Plane} plane @param {Room} room */
function fit(plane, { width, height, text }) {
  const [left, right, top, bottom] = GUTTER.map((side) => side * text);
  const room = [width - left - right, height - top - bottom];
  let [across, down] = room;
  if (!plane.curve) {
    across = Math.min(across, down * shapeOf(plane));
    down = across / shapeOf(plane);
  }
  return [left + (room[0] - across) / 2, top + (room[1] - down) / 2, across, down].map(Math.round);
}
