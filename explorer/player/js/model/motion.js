// The pictures between two others: points glide, arrows grow, and what comes or goes fades.
/** @import { Mark, Window } from "./protocol.js" */
import { isPoints } from "./hits.js";

const GLIDES = "glides"; // the key of the lines that say where each point came from

/** @param {Mark["rows"]} rows @param {number} i */
const spot = (rows, i) => `${rows[i]} ${rows[i + 1]}`;

/** @param {Mark} a @param {Mark} b */
const alike = ({ style: s, rows: a }, { style: t, rows: b }) =>
  s.key === t.key &&
  s.shape === t.shape &&
  s.colour === t.colour &&
  a.length === b.length &&
  a.every((value, i) => Object.is(value, b[i]));

/** @param {Mark[]} marks @param {string} key */
function spotsOf(marks, key) {
  const own = marks.filter(({ style }) => style.key === key && isPoints(style));
  return new Set(own.flatMap(({ rows }) => Array.from({ length: rows.length / 4 }, (_, i) => spot(rows, 4 * i))));
}

/** The marks of one frame turning into those of the next, for a share of the way from 0 to 1.
 * A point keeps its index in its layer meanwhile, so that a click finds it.
 * @param {Mark[]} before @param {Mark[]} after @param {Mark[]} all The next frame's, switched on or not.
 * @returns {(share: number) => Mark[]} */
export function gliding(before, after, all) {
  /** @type {Map<string, number[]>} */
  const origins = new Map();
  for (const { rows } of all.filter(({ style }) => style.key === GLIDES)) {
    for (let i = 0; i < rows.length; i += 8) origins.set(spot(rows, i + 4), [rows[i], rows[i + 1]]);
  }
  const left = new Set();
  /** @type {((share: number) => Mark[])[]} */
  const coming = after.map((mark) => {
    const { style, rows } = mark;
    if (!isPoints(style)) {
      const known = before.some((old) => alike(old, mark));
      return (share) => [known ? mark : { ...mark, opacity: share }];
    }
    const old = spotsOf(before, style.key);
    const starts = Array.from(rows);
    /** @type {number[]} */
    const born = [];
    for (let i = 0; i < rows.length; i += 4) {
      if (old.has(spot(rows, i))) continue;
      const origin = origins.get(spot(rows, i));
      if (origin) left.add(`${style.key} ${spot(origin, 0)}`);
      else born.push(...rows.slice(i, i + 4));
      [starts[i], starts[i + 1]] = origin ?? [NaN, NaN];
    }
    return (share) => [
      { style, rows: starts.map((start, i) => start + share * (rows[i] - start)) },
      { style: { ...style, key: "fading" }, rows: born, opacity: share },
    ];
  });
  const going = before.map(({ style, rows }) => {
    if (!isPoints(style)) return { style, rows: after.some((now) => alike(now, { style, rows })) ? [] : rows };
    const now = spotsOf(after, style.key);
    const gone = (/** @type {number} */ i) => !now.has(spot(rows, i)) && !left.has(`${style.key} ${spot(rows, i)}`);
    const dead = Array.from({ length: rows.length / 4 }, (_, k) =>
      gone(4 * k) ? [...rows.slice(4 * k, 4 * k + 4)] : [],
    );
    return { style: { ...style, key: "fading" }, rows: dead.flat() };
  });
  return (share) =>
    [...going.map((mark) => ({ ...mark, opacity: 1 - share })), ...coming.flatMap((at) => at(share))].filter(
      ({ rows }) => rows.length,
    );
}

/** A beat's marks arriving: those of the beat before stay, new arrows grow, and the rest fade in.
 * @param {Mark[]} before @param {Mark[]} after @param {number} share @returns {Mark[]} */
export function arriving(before, after, share) {
  return after.map((mark) => {
    const { style, rows } = mark;
    if (share === 1 || before.some((old) => alike(old, mark))) return mark;
    if (style.shape !== "arrow") return { ...mark, opacity: share };
    return { style, rows: rows.map((value, i) => (i % 8 < 4 ? value : rows[i - 4] + share * (value - rows[i - 4]))) };
  });
}

/** The camera on its way. Its size changes by a steady factor, so a deep zoom keeps its goal in view.
 * @param {Window} from @param {Window} to @param {number} share @returns {Window} */
export function travelling(from, to, share) {
  if (share === 1) return to;
  return [0, 2].flatMap((i) => {
    const [a, b] = [from[i + 1] - from[i], to[i + 1] - to[i]];
    const size = a * (b / a) ** share;
    const way = Math.abs(b - a) > 1e-6 * a ? (size - a) / (b - a) : share;
    const low = from[i] + way * (to[i] - from[i]);
    return [low, low + size];
  });
}
