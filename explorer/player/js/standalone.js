// The player in an exported page.
import { Notices } from "./model/notices.js";
import { mount } from "./mount.js";
import { h } from "./page/dom.js";
import { PARTS } from "./parts.js";
import { FileSource } from "./sources/file.js";

/** With no set-up to read, the page says what it shows. @type {import("./mount.js").Part} */
function heading({ store, shell }) {
  const { problem, lanes, fields } = store.state.run;
  shell.root.classList.add("nx-standalone");
  shell.addCard(
    "heading",
    "left",
    h(
      ".card",
      {},
      h("h1", {}, document.title),
      h("p.help", {}, lanes.length === 1 && lanes[0].summary, ` ${problem.help} Seed ${fields.seed}.`),
    ),
  );
}

const source = await FileSource.read(document.getElementById("run")?.textContent ?? "");
mount(document.getElementById("player") ?? document.body, {
  source,
  notices: new Notices(),
  host: { page: true, link: "" },
  parts: [heading, ...PARTS],
});
