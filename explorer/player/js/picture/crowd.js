// Thousands of sprites at once. A canvas takes microseconds for each drawImage; copying the few
// pixels of a small sprite ourselves takes a tenth of that.
import { contextOf, h } from "../page/dom.js";

/** @typedef {HTMLCanvasElement & {half: number, ink?: Int32Array}} Sprite */

/** The pixels of a sprite that are not empty, as (x, y, RGBA).
 * @param {Sprite} sprite */
function inkOf(sprite) {
  const { data } = contextOf(sprite).getImageData(0, 0, sprite.width, sprite.height);
  return Int32Array.from(
    [...new Int32Array(data.buffer)].flatMap((colour, i) =>
      colour >>> 24 > 7 ? [i % sprite.width, Math.floor(i / sprite.width), colour] : [],
    ),
  );
}

/** One colour over another. Neither is premultiplied, and alpha is the top byte.
 * @param {number} top @param {number} under */
function over(top, under) {
  const alpha = top >>> 24;
  const both = alpha + (((under >>> 24) * (256 - alpha)) >> 8);
  const share = ((alpha << 8) / both) | 0;
  const redBlue = (Math.imul(top & 0xff00ff, share) + Math.imul(under & 0xff00ff, 256 - share)) >>> 8;
  const green = (Math.imul(top & 0xff00, share) + Math.imul(under & 0xff00, 256 - share)) >>> 8;
  return (both << 24) | (green & 0xff00) | (redBlue & 0xff00ff);
}

/** Collects sprites as a context would draw them, until `flush`. */
export class Crowd {
  canvas = h("canvas");
  width = 0;
  height = 0;
  image = new ImageData(1, 1);
  pixels = new Int32Array(0);
  waiting = false;

  /** @param {HTMLCanvasElement} canvas */
  begin({ width, height }) {
    if (this.width !== width || this.height !== height) {
      for (const each of [this, this.canvas]) Object.assign(each, { width, height });
      this.image = new ImageData(width, height);
      this.pixels = new Int32Array(this.image.data.buffer);
    }
    this.waiting = true;
    return this;
  }

  /** @param {Sprite} sprite @param {number} left @param {number} top */
  drawImage(sprite, left, top) {
    sprite.ink ??= inkOf(sprite);
    const { ink } = sprite;
    const { pixels, width, height } = this;
    for (let i = 0; i < ink.length; i += 3) {
      const x = left + ink[i],
        y = top + ink[i + 1],
        colour = ink[i + 2];
      if (x < 0 || y < 0 || x >= width || y >= height) continue;
      const under = pixels[y * width + x];
      pixels[y * width + x] = under && colour >>> 24 < 255 ? over(colour, under) : colour;
    }
  }

  /** @param {CanvasRenderingContext2D} context */
  flush(context) {
    if (!this.waiting) return;
    contextOf(this.canvas).putImageData(this.image, 0, 0);
    context.save();
    context.resetTransform();
    context.drawImage(this.canvas, 0, 0);
    context.restore();
    this.pixels.fill(0);
    this.waiting = false;
  }
}
