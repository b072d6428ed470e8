// The landscape under the marks: bands and contours in 2D, a curve in 1D.
/** @import { Window } from "../model/protocol.js" */
/** @import { Pen, Transform } from "./pen.js" */
import { contextOf } from "../page/dom.js";

/** @param {string} hex */
export const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
/** @param {number[]} from @param {number[]} to @param {number} share */
const blend = (from, to, share) => from.map((value, i) => value + (to[i] - value) * share);

/** The RGB of each band, from the worst to the best. @param {Pen} pen */
export function bandColours({ colours, palette: { bands } }) {
  const [low, middle, high] = ["low", "middle", "high"].map((name) => channels(colours[name]));
  return Array.from({ length: bands }, (_, band) => {
    const share = (2 * (band + 0.5)) / bands;
    return share < 1 ? blend(low, middle, share) : blend(middle, high, share - 1);
  });
}

/** Heights over a window of the unit square, as explorer/player/packing.py sends them. */
export class Ground {
  /** @type {HTMLCanvasElement | null} */
  picture = null;

  /** @param {{window: Window, side?: number, levels?: number[], bytes: ArrayBuffer}} reply */
  constructor({ window, side, levels, bytes }) {
    this.levels = levels ?? []; // the function's values at the edges of the bands, from the worst
    this.window = window;
    this.side = side ?? 0; // of the grid; a curve has none
    this.heights = side ? new Uint16Array(bytes) : new Float32Array(bytes);
  }

  /** @param {CanvasRenderingContext2D} context @param {Pen} pen @param {Transform} to @param {boolean} sharp */
  draw(context, pen, to, sharp) {
    const [left, right, bottom, top] = this.window;
    const [x, y] = [left * to.sx + to.dx, top * to.sy + to.dy];
    const [width, height] = [(right - left) * to.sx, (bottom - top) * to.sy];
    if (!this.side) return this.curve(context, pen.colours, x, width, to);
    const pixels = Math.min(Math.round(Math.max(width, height) * devicePixelRatio), 1500);
    if (!this.picture || this.paintedBy !== pen || (sharp && pixels !== this.picture.width)) {
      this.picture = this.paint(pen, pixels);
      this.paintedBy = pen;
    }
    context.drawImage(this.picture, x, y, width, height);
  }

  /** Interpolated pixel by pixel, so that contours stay crisp at any size.
   * @param {Pen} pen @param {number} pixels */
  paint(pen, pixels) {
    const { side, heights } = this;
    const image = new ImageData(pixels, pixels);
    const { data } = image;
    const [line, hole] = [pen.colours.contour, pen.colours.void].map(channels);
    const shades = bandColours(pen);
    const bands = shades.length;
    const cell = (side - 1) / pixels;
    const scale = bands / 65536;
    for (let row = 0, out = 0; row < pixels; row++) {
      const up = (pixels - row - 0.5) * cell;
      const v = up % 1;
      for (let column = 0; column < pixels; column++, out += 4) {
        const across = (column + 0.5) * cell;
        const u = across - (across | 0);
        const at = (up | 0) * side + (across | 0);
        const a = heights[at],
          b = heights[at + 1],
          c = heights[at + side],
          d = heights[at + side + 1];
        let shade = hole,
          ink = (row + column) % 9 ? 0 : 0.3; // hatched where there is no value
        if (a && b && c && d) {
          const below = a + (b - a) * u,
            above = c + (d - c) * u;
          const level = (below + (above - below) * v) * scale;
          const slopeX = b - a + (d - c - b + a) * v,
            slopeY = above - below;
          const slope = Math.sqrt(slopeX * slopeX + slopeY * slopeY) * scale * cell; // bands a pixel
          const nearest = (level + 0.5) | 0;
          shade = shades[level | 0];
          ink = slope && nearest > 0 && nearest < bands ? 1 - Math.abs(level - nearest) / slope : 0;
          ink = ink > 0 ? (0.34 * ink) / (1 + 7 * slope) : 0; // fainter where contours crowd
        }
        data[out] = shade[0] + (line[0] - shade[0]) * ink;
        data[out + 1] = shade[1] + (line[1] - shade[1]) * ink;
        data[out + 2] = shade[2] + (line[2] - shade[2]) * ink;
        data[out + 3] = 255;
      }
    }
    const picture = Object.assign(document.createElement("canvas"), { width: pixels, height: pixels });
    contextOf(picture).putImageData(image, 0, 0);
    return picture;
  }

  /** @param {CanvasRenderingContext2D} context @param {Record<string, string>} colours
   * @param {number} left @param {number} width @param {Transform} to */
  curve(context, colours, left, width, { sy, dy, height }) {
    const { heights } = this;
    const xOf = (/** @type {number} */ i) => left + (width * i) / (heights.length - 1);
    context.fillStyle = colours.paper;
    context.fillRect(left, 0, width, height);
    for (let start = 0, stop = 0; start < heights.length; start = stop) {
      const missing = Number.isNaN(heights[start]);
      while (stop < heights.length && Number.isNaN(heights[stop]) === missing) stop++;
      context.fillStyle = missing ? colours.void : colours.middle;
      if (missing) {
        context.fillRect(xOf(start), 0, xOf(stop) - xOf(start), height);
        continue;
      }
      const path = new Path2D();
      for (let i = start; i < stop; i++) path.lineTo(xOf(i), heights[i] * sy + dy);
      const under = new Path2D(path);
      under.lineTo(xOf(stop - 1), height);
      under.lineTo(xOf(start), height);
      context.fill(under);
      Object.assign(context, { strokeStyle: colours.contour, lineWidth: 1.6, lineJoin: "round" });
      context.stroke(path);
    }
  }
}
