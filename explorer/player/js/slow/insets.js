// The small figures beside a beat: a crossover's genes, a ring of indices, a profile, and bars.
/** @import { Bars, Genes, Inset, Profile, Ring } from "./beats.js" */
import { subscript } from "../model/numbers.js";
import { h } from "../page/dom.js";
import { role } from "./beats.js";

const [WIDTH, HEIGHT] = [340, 124];
const NUMBERED_GENES = 3; // more leave no room for their numbers
const MOST_SEATS = 150; // on a ring; of more, only some are drawn

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Element | string | false)[]} children */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children.filter((child) => child !== false));
  return element;
}

/** @param {string} caption @param {(Element | false)[]} shapes */
function figure(caption, shapes, height = HEIGHT) {
  const drawing = svg("svg", { viewBox: `0 0 ${WIDTH} ${height}`, "aria-hidden": "true" }, ...shapes);
  return h("figure.inset", {}, drawing, h("figcaption", {}, caption));
}

/** @param {number} cx @param {number} cy @param {number} r @param {string} colour */
const dot = (cx, cy, r, colour) => svg("circle", { cx, cy, r, fill: role(colour) });

/** @param {string} text @param {number} x @param {number} y @param {string} colour */
const label = (text, x, y, colour, anchor = "middle") =>
  svg("text", { x, y, fill: role(colour), "text-anchor": anchor }, text);

/** @param {number} y */
const rule = (y) => svg("path", { d: `M4 ${y}H${WIDTH - 4}`, stroke: role("ink"), "stroke-dasharray": "4 3" });

/** From values to heights between `top` and `bottom`. @param {(number | null)[]} values @param {number} top @param {number} bottom */
function scaleOf(values, top, bottom) {
  const known = values.filter((value) => value !== null);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  return (/** @type {number | null} */ value) =>
    value === null ? bottom : bottom + (top - bottom) * (most > least ? (value - least) / (most - least) : 0.5);
}

/** @param {Genes} inset */
function genes({ rows: [mate, mutant, trial], taken }) {
  const few = taken.length <= NUMBERED_GENES;
  const lines = [mutant, mate, trial].map((term) => {
    const cells = taken.map((fromMutant, gene) => {
      const source = term === trial ? (fromMutant ? mutant : mate) : term;
      const used = term === trial || fromMutant === (term === mutant);
      const number = term.numbers?.[gene];
      const attributes = { style: `color: ${role(source.colour)}`, title: `x${subscript(gene + 1)} = ${number}` };
      return h(used ? "span.gene.used" : "span.gene", attributes, few && number);
    });
    return [h("var", { style: `color: ${role(term.colour)}` }, term.symbol), cells];
  });
  const sources = taken.map((fromMutant) => (fromMutant ? mutant : mate).symbol).join(", ");
  const attributes = {
    role: "img",
    "aria-label": `The genes come from ${sources}.`,
    style: `--genes: ${taken.length}`,
  };
  return h(few ? ".genes.few" : ".genes", attributes, lines);
}

/** @param {Ring} inset */
function ring({ count, own, neighbours, chosen, columns }) {
  const height = 150;
  const rows = Math.ceil(count / (columns || 1));
  const pitch = Math.min((height - 14) / rows, 16);
  /** A ring is turned so that the member sits at its top, with its neighbours spread for their numbers.
   * @param {number} index */
  const seat = (index) => {
    if (columns)
      return [WIDTH / 2 + ((index % columns) - (columns - 1) / 2) * pitch, 10 + Math.floor(index / columns) * pitch];
    const turn = ((((index - own) / count + 1.5) % 1) - 0.5) * 2; // from −1 to 1
    const angle = Math.sign(turn) * Math.PI * Math.abs(turn) ** (count > 16 ? 0.68 : 1);
    return [WIDTH / 2 + 105 * Math.sin(angle), 86 - 58 * Math.cos(angle)];
  };
  const stride = columns ? 1 : Math.ceil(count / MOST_SEATS);
  const others = Array.from({ length: Math.min(Math.ceil(count / stride), 2500) }, (_, k) => seat(k * stride));
  const named = [...new Set([...neighbours, own])].flatMap((index) => {
    const [x, y] = seat(index);
    const colour = index === own ? "ink" : index === chosen ? "accent" : "muted";
    const numbered = !columns && (neighbours.length <= 2 || colour !== "muted");
    return [
      dot(x, y, columns ? Math.max(pitch / 2.3, 2) : 6, colour),
      numbered && label(`${index + 1}`, x, y - 11, colour),
    ];
  });
  const seats = svg(
    "g",
    { opacity: 0.45 },
    ...others.map(([x, y]) => dot(x, y, Math.min(1.8, columns ? pitch / 4 : 2), "muted")),
  );
  const shape = columns ? "a grid whose edges join" : "a ring";
  return figure(`All ${count} by index, on ${shape}. Places play no part.`, [seats, ...named], height);
}

/** @param {Profile} inset */
function profile({ caption, curve, at, values, colours, ends, level }) {
  const [floor, y] = [HEIGHT - 18, scaleOf([...curve, ...values, level], 10, HEIGHT - 28)];
  const x = (/** @type {number} */ share) => 16 + share * (WIDTH - 32);
  const path = curve.map((value, i) => `${x(i / (curve.length - 1))} ${value === null ? floor : y(value)}`).join("L");
  return figure(caption, [
    svg("path", { d: `M${x(0)} ${floor}L${path}V${floor}z`, fill: role("middle") }),
    svg("path", { d: `M${path}`, fill: "none", stroke: role("contour"), "stroke-width": 1.5 }),
    level !== null && rule(y(level)),
    ...at.map((share, i) => dot(x(share), y(values[i]), at.length > 12 ? 3.5 : 5, colours[i])),
    label(ends[0], x(0) - 4, HEIGHT - 3, "muted", "start"),
    label(ends[1], x(1) + 4, HEIGHT - 3, "muted", "end"),
  ]);
}

/** @param {Bars} inset */
function bars({ caption, heights, colours, level }) {
  const height = 92;
  const [y, pitch] = [scaleOf([0, ...heights, level], 14, height - 4), (WIDTH - 8) / heights.length];
  const shapes = heights.flatMap((value, i) => {
    const [x, top, chosen] = [4 + i * pitch, Math.min(y(value ?? 0), y(0)), colours[i] !== "muted"];
    const size = { width: 0.82 * pitch, height: Math.max(Math.abs(y(value ?? 0) - y(0)), 1) };
    const bar = svg("rect", { x, y: top, ...size, fill: role(colours[i]), opacity: chosen ? 1 : 0.45 });
    const pointer = `M${x + size.width / 2} ${top - 3}l-4.5 -8h9z`; // a chosen bar may be too low to see
    return [bar, chosen && svg("path", { d: pointer, fill: role(colours[i]) })];
  });
  return figure(caption, [...shapes, level !== null && rule(y(level))], height);
}

/** @param {Inset} inset */
export function drawInset(inset) {
  if (inset.kind === "genes") return genes(inset);
  if (inset.kind === "ring") return ring(inset);
  return inset.kind === "profile" ? profile(inset) : bars(inset);
}
