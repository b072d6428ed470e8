// Arithmetic, and writing numbers.

/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
export const grouped = new Intl.NumberFormat("en-GB").format;
/** @param {number} number */
export const subscript = (number) => `${number}`.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[+digit]);

// Most happens early in a run, so evaluations are drawn on a square-root scale.
/** @param {number} evaluations @param {number} budget */
export const shareOf = (evaluations, budget) => Math.sqrt(evaluations / budget);
/** @param {number} share @param {number} budget */
export const evaluationsAt = (share, budget) => clamp(share, 0, 1) ** 2 * budget;

/** @param {number} value */
export function short(value, digits = 3) {
  const size = Math.abs(value);
  const rounded = +value.toPrecision(digits);
  const text = size && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : `${rounded}`;
  return text.replace("+", "").replaceAll("-", "−");
}

/** Round numbers between low and high: about `count` of them, and no fewer than `least`.
 * @param {number} low @param {number} high @param {number} count @returns {number[]} */
export function ticks(low, high, count, least = 2) {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough * 0.75) ?? 10);
  const values = [];
  for (let k = Math.ceil(low / step - 1e-9); k * step <= high + step * 1e-9; k++) {
    if (values.push(k * step + 0) > 30) break; // past the precision of a number, k no longer grows
  }
  return values.length < least && count < 30 ? ticks(low, high, count * 1.3, least) : values;
}

/** The last index whose value is at most `target`, in a rising list; 0 if there is none.
 * @param {number[]} values @param {number} target */
export function lastAtMost(values, target) {
  let [low, high] = [0, values.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}
