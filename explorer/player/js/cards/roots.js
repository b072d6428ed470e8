// Every root of typed equations, listed and marked on the picture.
/** @import { Run } from "../model/protocol.js" */
import { grouped } from "../model/numbers.js";
import { unpackMarks } from "../model/protocol.js";
import { setOverlay } from "../model/state.js";
import { fill, h } from "../page/dom.js";

/** @typedef {{count: number, variables: string[], rows: string[][], complete: boolean, message: string}} Roots */

/** @param {Roots} roots */
function listing({ count, variables, rows, complete, message }) {
  const heading = `${count ? grouped(count) : "No"} root${count === 1 ? "" : "s"}`;
  const head = variables.map((name) => h("th", { scope: "col" }, name));
  const body = rows.map((row) =>
    h(
      "tr",
      {},
      row.map((cell) => h("td", {}, cell)),
    ),
  );
  return [
    h("h2", {}, heading),
    count > 0 &&
      h(
        ".root-list",
        { tabindex: 0, role: "group", "aria-label": "The roots" },
        h("table", {}, h("thead", {}, h("tr", {}, head)), h("tbody", {}, body)),
      ),
    count > rows.length && h("p.help", {}, `These are the first ${rows.length}.`),
    count > 0 && complete && h("p.help", {}, "Independent searches found each many times, so these are likely all."),
    message && h("p.help", {}, message),
  ];
}

/** @type {import("../mount.js").Part} */
export function roots({ store, source, notices, shell }) {
  if (!source.can("roots")) return;
  const card = h("section.card.roots", { "aria-label": "Roots", "aria-live": "polite" });
  shell.addCard("roots", "right", card);

  /** @type {{key: string, reply: Promise<any>} | null} Another algorithm or seed has the same roots. */
  let asked = null;

  /** @param {Run} run */
  async function show(run) {
    const { reading } = run.problem;
    fill(card);
    if (reading?.goal !== "Solve") return;
    const key = `${reading.text} ${run.plane.axes}`;
    if (asked?.key !== key) asked = { key, reply: notices.during("Finding the roots", source.ask("roots", {})) };
    const reply = await asked.reply.catch((error) => {
      asked = null;
      throw error;
    });
    if (run !== store.state.run) return;
    fill(card, listing(reply));
    const marks = unpackMarks(reply, reply.marks);
    for (const lane of run.lanes.keys()) setOverlay(store, `roots${lane}`, { lane, marks, dim: 0 });
  }

  /** @type {Run | null} */
  let told = null;
  // After the first picture, which should not wait for them.
  store.on(["run", "shown"], ({ run, shown }) => {
    if (run === told) return;
    if (!shown) return fill(card);
    told = run;
    show(run).catch(notices.fail);
  });
}
