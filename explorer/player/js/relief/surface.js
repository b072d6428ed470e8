// The 3D renderer. The surface is drawn once for each camera; a frame costs only its marks.
/** @import { Handle } from "../model/hits.js" */
/** @import { Mark } from "../model/protocol.js" */
/** @import { Store } from "../model/store.js" */
/** @import { Room, Sight } from "../picture/easel.js" */
/** @import { Ground } from "../picture/ground.js" */
/** @import { Pen } from "../picture/pen.js" */
/** @import { Backdrop, Renderer, Setting } from "../picture/renderer.js" */
/** @import { Camera } from "./projection.js" */
import { moved, WHOLE } from "../model/camera.js";
import { gripAt, pointsAt } from "../model/hits.js";
import { contextOf, h } from "../page/dom.js";
import { shapeOf } from "../picture/axes.js";
import { Easel, pointScale } from "../picture/easel.js";
import { bandColours, channels } from "../picture/ground.js";
import { paintMarks } from "../picture/renderer.js";
import { drape } from "./drape.js";
import { drawEdges } from "./edges.js";
import { Projection, turned } from "./projection.js";
import { shade } from "./shading.js";
import { Skyline } from "./skyline.js";
import { gridFor, Terrain } from "./terrain.js";

const GUTTER = [14, 10, 22]; // at each side, above and below
const COLUMNS = [340, 1400]; // of the image, while the camera moves and at most
const DEGREES = 0.4; // for a pixel of dragging
const LEVEL = { window: WHOLE, side: 2, heights: Uint16Array.of(1, 1, 1, 1) }; // until the ground has come
const RING = { key: "ring", label: "", help: "", shape: "region", colour: "ink", size: 1.6, fill: 0, dash: "solid" };

/** @typedef {Store<{camera: Camera}>} Tripod The one camera of all panes. */
/** @typedef {{key: string, pen: Pen, skyline: Skyline, image: HTMLCanvasElement, top: number}} Lit */

/** @type {WeakMap<Ground, Lit>} The panes of a race show one image. */
const LATEST = new WeakMap();

/** @implements {Renderer} */
export class Surface extends Easel {
  /** @param {Setting} setting @param {Tripod} tripod */
  constructor(setting, tripod) {
    const label = `${setting.label}, in 3D. J and L turn it; I and K tilt it.`;
    super({ ...setting, label }, (context, backdrop, room) => drawSurface(context, backdrop, room, setting, tripod));
    this.element.classList.add("nx-relief");
    this.stop = tripod.on(["camera"], () => this.redraw(false));
  }

  close() {
    this.stop();
    super.close();
  }
}

/** @param {Ground} ground @param {Pen} pen @param {Projection} projection @param {number} columns @returns {Lit} */
function lit(ground, pen, projection, columns) {
  const key = JSON.stringify([projection, columns]);
  const known = LATEST.get(ground);
  if (known?.key === key && known.pen === pen) return known;
  const skyline = new Skyline(projection, new Terrain(ground, projection.window), columns);
  const [line, hole, dark] = ["contour", "void", "edge"].map((name) => channels(pen.colours[name]));
  const paints = { bands: bandColours(pen), line, hole, dark, bright: [255, 255, 255] };
  const { data, width, height, top } = shade(skyline, paints);
  const image = h("canvas", { width, height });
  contextOf(image).putImageData(new ImageData(data, width, height), 0, 0);
  const made = { key, pen, skyline, image, top };
  LATEST.set(ground, made);
  return made;
}

/** @param {Handle} handle @returns {Mark} */
function ringOf({ x, y, radius = 0 }) {
  const angles = Array.from({ length: 49 }, (_, i) => (i * Math.PI) / 24);
  const rows = angles.flatMap((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle), 0, 1]);
  return { style: RING, rows: [...rows, NaN, NaN, 0, 1] };
}

/** @param {CanvasRenderingContext2D} below @param {Backdrop} backdrop @param {Room} room @param {Setting} setting
 * @param {Tripod} tripod @returns {Sight} */
function drawSurface(below, { pen, window, grounds }, { width, height, text, sharp }, { plane, onWindow }, tripod) {
  const [beside, above, under] = GUTTER.map((side) => side * text);
  const box = [beside, above, width - 2 * beside, height - above - under].map(Math.round);
  const projection = new Projection(tripod.state.camera, window, shapeOf(plane), box);
  const wanted = 2 * projection.radius * (sharp ? Math.max(devicePixelRatio, 1.5) : 1); // more than the screen's, to smooth edges
  const ground = gridFor(grounds, window);
  const surface = ground && lit(ground, pen, projection, Math.ceil(Math.min(wanted, COLUMNS[+sharp])));
  const skyline = surface?.skyline ?? new Skyline(projection, new Terrain(LEVEL, window), 50);
  if (surface) {
    const { image, top } = surface;
    below.drawImage(image, skyline.left, top, image.width * skyline.grain, image.height * skyline.grain);
  }
  drawEdges(below, pen, plane, projection, text);

  const to = { sx: 1, sy: 1, dx: 0, dy: 0, width, height, scale: pointScale(projection.side) };
  /** @type {WeakMap<Mark, Mark[]>} Slow motion paints the same backdrop many times. */
  const draped = new WeakMap();
  /** @param {Mark[]} marks */
  const laid = (marks) =>
    marks.flatMap((mark) => {
      if (!draped.has(mark)) draped.set(mark, drape(mark, skyline));
      return draped.get(mark) ?? [];
    });
  /** @type {Sight["place"]} */
  const place = (x, y) => projection.place(x, y, skyline.terrain.height(x, y));
  /** @type {Sight["place"]} */
  const flat = (x, y) => [x * projection.sx, y * projection.sy];

  return {
    box,
    place,
    unit: (pixel) => skyline.unit(pixel),
    pointsAt: ({ marks }, pixel, reach) => pointsAt(laid(marks), pixel, (x, y) => [x, y], to.scale, reach),
    gripAt(handles, pixel) {
      const centres = handles.map((handle) => ({ ...handle, radius: 0 }));
      const [x, y] = skyline.unit(pixel);
      const ring = gripAt(handles, flat(x, y), flat); // a ring is round only on the ground
      return gripAt(centres, pixel, place) ?? (ring?.ring ? ring : null);
    },
    drag([right, down], shifted) {
      if (shifted) onWindow?.(moved(window, 1, null, projection.way([-right, -down])));
      else tripod.set({ camera: turned(tripod.state.camera, [-DEGREES * right, DEGREES * down]) });
    },
    paint(context, { marks, overlay = [], dim }, handles) {
      const over = [...overlay, ...handles.map(ringOf)].flatMap((mark) => drape(mark, skyline, true));
      paintMarks(context, pen, { marks: laid(marks), overlay: over, dim }, to, () => {});
    },
  };
}
