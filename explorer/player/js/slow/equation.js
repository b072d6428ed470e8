// An equation twice over: its symbols, and under each the numbers of this run.
/** @import { Term } from "./beats.js" */
import { h } from "../page/dom.js";
import { role } from "./beats.js";

/** @param {Term[]} terms @param {boolean} more Whether a vector has more variables than are shown. */
export function typeset(terms, more) {
  const spoken = terms.map(({ symbol, numbers }) => (numbers ? `${symbol} (${numbers.join(", ")})` : symbol));
  const columns = terms.map(({ symbol, colour, numbers, vector }, i) => {
    if (!numbers) return h(".term.operator", {}, h("span", {}, symbol), h("span", {}, symbol));
    const signed = !vector && numbers[0].startsWith("−") && /^[+−·/]$/.test(terms[i - 1]?.symbol);
    const texts = signed ? [`(${numbers[0]})`] : [...numbers, vector && more && "⋯"];
    const cells = texts.map((text) => text && h("span", {}, text));
    return h(
      ".term",
      { style: `color: ${role(colour)}` },
      h("var", {}, symbol),
      h(vector ? ".vector" : ".scalar", {}, cells),
    );
  });
  // A long equation breaks before a sign, and within brackets only before a plus.
  let depth = 0;
  /** @type {HTMLElement[][]} */
  const runs = [];
  terms.forEach(({ symbol, numbers }, i) => {
    depth += Number(symbol === "(") - Number(symbol === ")");
    const breaks = numbers ? terms[i - 1]?.numbers : (depth ? "+" : "+−/=<>≤·").includes(symbol);
    if (breaks || !i) runs.push([]);
    runs[runs.length - 1].push(columns[i]);
  });
  const list = terms.every(({ numbers }) => numbers);
  return h(
    terms.length === 1 ? ".equation.lone" : list ? ".equation.list" : ".equation",
    { role: "img", "aria-label": spoken.join(" ") },
    runs.map((run) => h(".run", {}, run)),
  );
}
