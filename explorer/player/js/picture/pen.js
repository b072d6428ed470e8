// Drawing marks on a canvas, in the styles that explorer/scene/marks.py defines.
/** @import { Layer, Mark, Palette } from "../model/protocol.js" */
/** @import { Sprite } from "./crowd.js" */
import { isPoints } from "../model/hits.js";
import { contextOf, FONT, h, surface } from "../page/dom.js";
import { Crowd } from "./crowd.js";

/** @typedef {{sx: number, sy: number, dx: number, dy: number, width: number, height: number, scale?: number}} Transform
 * From the unit square to pixels: x·sx + dx, y·sy + dy, within `width` and `height`. Points are `scale` times their size. */
/** @typedef {CanvasRenderingContext2D} Context */

const MANY_LINES = 250; // past this, dashes and width cost more than they show
const MANY_POINTS = 300;
const MANY_CORNERS = 1500;

/** @param {Mark | null} mark */
const isCrowd = (mark) =>
  mark &&
  isPoints(mark.style) &&
  !mark.style.numbered &&
  mark.opacity === undefined &&
  mark.rows.length / 4 > MANY_POINTS;

export class Pen {
  /** @type {Map<string, Sprite>} */
  sprites = new Map();
  crowd = new Crowd();

  /** @param {Palette} palette @param {string} theme */
  constructor(palette, theme) {
    this.palette = palette;
    this.colours = palette.themes[theme];
    this.looks = palette.species.length * palette.speciesShapes.length; // then they repeat
  }

  /** @param {{colour: string}} style @param {number} species */
  colour(style, species) {
    const cycle = this.palette.species;
    return style.colour === "species" ? cycle[Math.max(species, 0) % cycle.length] : this.colours[style.colour];
  }

  /** A crowd of points waits for the `next` mark, if that is one too.
   * @param {Context} context @param {Mark} mark @param {Transform} to @param {Mark | null} next */
  draw(context, mark, to, next = null) {
    const { style, rows } = mark;
    context.save();
    context.globalAlpha = mark.opacity ?? 1;
    if (style.shape === "region") this.regions(context, style, rows, to);
    else if (!isPoints(style)) this.lines(context, style, rows, to);
    else this.points(context, style, rows, to, isCrowd(mark) ? this.crowd.begin(context.canvas) : context);
    if (!isCrowd(next)) this.crowd.flush(context);
    context.restore();
  }

  /** @param {Context} context @param {Layer} style @param {Mark["rows"]} rows @param {Transform} to
   * @param {{drawImage(sprite: Sprite, left: number, top: number): void}} target */
  points(context, style, rows, { sx, sy, dx, dy, width, height, scale = 1 }, target) {
    const ratio = devicePixelRatio;
    let working = 0;
    for (let i = 3; i < rows.length; i += 4) working += Number(style.numbered || rows[i] !== 0);
    const crowded = working > (style.size > 6 ? 60 : 600);
    const bySpecies = style.colour === "species" || style.shape === "species";
    context.setTransform(1, 0, 0, 1, 0, 0);
    // Those that are not at work go first, and so lie beneath.
    for (const resting of working < rows.length / 4 ? [true, false] : [false]) {
      const size = style.size * scale * (resting ? this.palette.resting[0] : crowded ? 0.62 : 1);
      const stamped = new Set(); // a converged species is many points on one pixel
      /** @type {Sprite[]} */
      const sprites = [];
      for (let i = 0; i < rows.length; i += 4) {
        if (resting !== (!style.numbered && rows[i + 3] === 0)) continue;
        const x = rows[i] * sx + dx;
        const y = rows[i + 1] * sy + dy;
        if (!(x > -20 && x < width + 20 && y > -20 && y < height + 20)) continue;
        const species = bySpecies ? Math.max(rows[i + 2], 0) % this.looks : 0;
        sprites[species] ??= this.sprite(style, species, size, resting);
        const sprite = sprites[species];
        const left = Math.round(x * ratio) - sprite.half;
        const top = Math.round(y * ratio) - sprite.half;
        if (stamped.size < stamped.add(left * 16384 + top).size) target.drawImage(sprite, left, top);
      }
    }
    if (!style.numbered) return;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    Object.assign(context, { font: `600 12px ${FONT}`, lineWidth: 3, lineJoin: "round" });
    Object.assign(context, { strokeStyle: this.colours.paper, fillStyle: this.colours.ink, textAlign: "left" });
    for (let i = 0; i < rows.length; i += 4) {
      const text = rows[i + 3] < 1000 ? `${rows[i + 3]}` : "999+";
      /** @type {[string, number, number]} */
      const label = [text, rows[i] * sx + dx + 8, rows[i + 1] * sy + dy - 7];
      context.strokeText(...label);
      context.fillText(...label);
    }
  }

  /** @param {Layer} style @param {number} species @param {number} size */
  sprite(style, species, size, resting = false) {
    const shapes = this.palette.speciesShapes;
    const shape = style.shape === "species" ? shapes[Math.max(species, 0) % shapes.length] : style.shape;
    const colour = this.colour(style, species);
    const key = `${shape} ${colour} ${size} ${style.fill} ${style.dash} ${resting} ${devicePixelRatio}`;
    const known = this.sprites.get(key);
    if (known) return known;
    const side = 2 * Math.ceil((1.4 * size + 1.5) * devicePixelRatio);
    const sprite = Object.assign(h("canvas", { width: side, height: side }), { half: side / 2 });
    const context = contextOf(sprite);
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, side / 2, side / 2);
    for (const [x, y] of this.palette.shapes[shape]) context.lineTo(x * size, -y * size);
    context.closePath();
    Object.assign(context, {
      fillStyle: colour,
      globalAlpha: resting ? this.palette.resting[1] : style.fill,
      lineJoin: "round",
    });
    context.fill();
    const outlined = style.fill && shape !== "cross" && shape !== "plus";
    Object.assign(context, { globalAlpha: 1, lineWidth: style.fill ? 0.8 : 1.7 });
    context.strokeStyle = outlined ? this.colours.edge : colour;
    context.setLineDash(this.palette.dashes[style.dash]);
    if (!resting) context.stroke();
    if (shape === "ghost") {
      context.beginPath();
      for (const x of [-0.32, 0.32]) context.ellipse(x * size, -0.25 * size, 0.15 * size, 0.21 * size, 0, 0, 7);
      context.fillStyle = style.fill ? this.colours.paper : colour;
      context.fill();
    }
    this.sprites.set(key, sprite);
    return sprite;
  }

  /** @param {Context} context @param {Layer} style @param {Mark["rows"]} rows @param {Transform} to */
  lines(context, style, rows, { sx, sy, dx, dy, scale = 1 }) {
    const many = rows.length / 8 > MANY_LINES;
    const lone = rows.length === 8 && Math.abs((rows[4] - rows[0]) * sx) + Math.abs((rows[5] - rows[1]) * sy) < 2e4;
    const width = lone ? style.size * Math.max(scale, 1) : style.size; // one line alone is there to be read
    context.lineWidth = many ? Math.min(width, 1 / devicePixelRatio) : width;
    if (many) context.globalAlpha *= 0.55;
    else if (lone || Math.abs(sx) < 2e4) context.setLineDash(this.palette.dashes[style.dash]);
    /** @type {Record<string, Path2D>} One stroke for each colour, as a stroke costs more than a line. */
    const paths = {};
    for (let i = 0; i < rows.length; i += 8) {
      const colour = this.colour(style, rows[i + 2]);
      paths[colour] ??= new Path2D();
      const path = paths[colour];
      const x0 = rows[i] * sx + dx,
        y0 = rows[i + 1] * sy + dy;
      const [across, down] = [rows[i + 4] * sx + dx - x0, rows[i + 5] * sy + dy - y0];
      const length = Math.hypot(across, down);
      if (length < 1) continue;
      // A lone arrow stops short, or the point that it leads to would hide its head.
      const reach = lone && style.shape === "arrow" && length > 40 ? 1 - (9 * scale) / length : 1;
      const [x1, y1] = [x0 + reach * across, y0 + reach * down];
      path.moveTo(x0, y0);
      path.lineTo(x1, y1);
      if (style.shape === "arrow" && length > 5 && !many) {
        const head = Math.min(4 + 2.8 * width, length / 2) / length;
        const [u, v] = [across * head, down * head];
        path.moveTo(x1 - u - 0.45 * v, y1 - v + 0.45 * u);
        path.lineTo(x1, y1);
        path.lineTo(x1 - u + 0.45 * v, y1 - v - 0.45 * u);
      }
    }
    for (const [colour, path] of Object.entries(paths)) {
      context.strokeStyle = colour;
      context.stroke(path);
    }
  }

  /** @param {Context} context @param {Layer} style @param {Mark["rows"]} rows @param {Transform} to */
  regions(context, style, rows, { sx, sy, dx, dy }) {
    Object.assign(context, { lineWidth: style.size, lineJoin: "round" });
    // Zoomed far in, a path is so long that its dashes would take seconds.
    if (Math.abs(sx) < 2e4) context.setLineDash(this.palette.dashes[style.dash]);
    // In pixels. Among so many, the points hide a speck whole, and the inside of a small region.
    const [speck, small] = rows.length / 4 > MANY_CORNERS ? [4, 14] : [-1, -1];
    const opacity = context.globalAlpha;
    let colour = null;
    for (let start = 0, end = 0, reach = 0; end < rows.length; end += 4) {
      if (!Number.isNaN(rows[end])) {
        reach = Math.max(
          reach,
          Math.abs((rows[end] - rows[start]) * sx),
          Math.abs((rows[end + 1] - rows[start + 1]) * sy),
        );
        continue;
      }
      if (reach > speck) {
        context.beginPath();
        for (let i = start; i < end; i += 4) context.lineTo(rows[i] * sx + dx, rows[i + 1] * sy + dy);
        const own = this.colour(style, rows[end + 2]);
        if (own !== colour) context.fillStyle = context.strokeStyle = colour = own;
        if (style.fill && reach > small) {
          context.globalAlpha = opacity * Math.min(style.fill * rows[end + 3], 1);
          context.fill();
          context.globalAlpha = opacity;
        }
        if (style.size) context.stroke();
      }
      start = end + 4;
      reach = 0;
    }
  }

  /** A canvas with a sample of a layer, for a legend.
   * @param {Layer} layer @param {number} width @param {number} height */
  swatch(layer, width, height) {
    const box = [
      [0.1, 0.15],
      [0.9, 0.15],
      [0.9, 0.85],
      [0.1, 0.85],
      [0.1, 0.15],
    ];
    const line = [
      [0.05, 0.5],
      [0.95, 0.5],
    ];
    const species = [
      [0.2, 0.5, 0],
      [0.5, 0.5, 1],
      [0.8, 0.5, 2],
    ];
    /** @type {Record<string, number[][]>} */
    const samples = { region: [...(layer.fill ? box : line), [NaN, NaN]], line, arrow: line, species };
    const rows = (samples[layer.shape] ?? [[0.5, 0.5]]).flatMap(([x, y, label = 0]) => [x, y, label, 1]);
    const style = { ...layer, size: Math.min(layer.size, layer.shape === "species" ? 3.2 : 6.5), numbered: false };
    const canvas = h("canvas", { "aria-hidden": "true" });
    const to = { sx: width, sy: height, dx: 0, dy: 0, width, height };
    this.draw(surface(canvas, width, height).context, { style, rows }, to);
    return canvas;
  }
}
