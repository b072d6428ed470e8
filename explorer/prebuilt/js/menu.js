// In the set-up's place, where nothing can be computed: a choice of the runs that are recorded.
/** @import { Kit } from "../../player/js/mount.js" */
/** @import { Recorded } from "./links.js" */
import { h, options } from "../../player/js/page/dom.js";

/** @param {Kit} kit @param {Recorded[]} recorded @param {(fields: Record<string, string>) => string} linkOf */
export function menu({ store, runs, shell }, recorded, linkOf) {
  const titles = new Map(recorded.map(({ fields, title }) => [linkOf(fields), title]));
  const choice = options(h("select", { "aria-label": "Recorded run" }), [...titles], "");
  choice.onchange = () => runs.follow(choice.value);
  const help = h("p.help", {}, "This copy of the site plays recorded runs only: these, and those in the lessons.");
  shell.addCard("setup", "left", h(".card", {}, h("h2", {}, "Run"), h(".field", {}, choice), help));
  store.on(["run"], ({ run }) => {
    choice.value = linkOf(run.fields);
  });
}
