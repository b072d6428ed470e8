// The menu of things to hand out.
import { h, options, textButton } from "../page/dom.js";
import { embedding } from "./embed.js";

/** @type {[string, string[]][]} */
const FILES = [
  ["This run, to play offline", ["html"]],
  ["This frame", ["png", "svg", "pdf"]],
  ["A film", ["gif", "mp4"]],
  ["The optima found", ["csv"]],
  ["Code that repeats the run", ["py"]],
];

/** @type {import("../mount.js").Part} */
export function share({ store, source, notices, link, shell, keys, host, signal }) {
  if (!host.site && !source.can("export")) return;
  const address = h("input", { readonly: true, "aria-label": "Link to this moment" });
  address.onfocus = () => address.select();
  const locked = h("input", { type: "checkbox", onchange: writeLink });
  const span = options(
    h("select", { "aria-label": "What the film shows" }),
    [
      ["whole", "of the whole run"],
      ["here", "from this frame"],
    ],
    "whole",
  );
  const status = h("p.help", { role: "status" });
  const linking = h(
    "",
    {},
    h(
      ".row",
      {},
      address,
      textButton("Copy link", () => copy(address)),
    ),
    h("label.check", {}, locked, "Hide the set-up from whoever opens it"),
  );
  const embed = host.embed ? embedding({ store, link }, host.embed, copy) : null;
  const lack = host.embed && h("p.help", {}, "Pictures, films and files are made by the installed program.");
  const rows =
    source.can("export") &&
    FILES.map(([label, kinds]) =>
      h(
        ".row",
        {},
        h("span", {}, label, kinds.includes("gif") && [" ", span]),
        kinds.map((kind) => textButton(kind === "py" ? "Python" : kind.toUpperCase(), () => save(kind))),
      ),
    );
  const menu = h(
    "details.share",
    {
      ontoggle() {
        embed?.suggest();
        writeLink();
      },
    },
    h("summary", {}, "Share"),
    h(".menu", {}, linking, embed?.element, rows || lack, status),
  );

  shell.tools.append(menu);
  store.on(["run"], ({ run }) => {
    menu.hidden = run.view.hide.includes("share");
  });
  link.onChange(() => menu.open && writeLink());
  keys.bind("Escape", () => {
    menu.open = false;
  });
  document.addEventListener(
    "pointerdown",
    (event) => {
      menu.open &&= event.composedPath().includes(menu);
    },
    { signal },
  );

  function writeLink() {
    const { fields, view } = store.state.run;
    linking.hidden = !host.site || fields.problem === "own"; // no link can carry a Python function
    const hide = new Set([...(host.page ? view.hide : []), ...(locked.checked ? ["setup"] : [])]);
    address.value = `${host.site}#${link.text({ hide: [...hide].join() })}`;
    embed?.write();
  }

  /** @param {HTMLInputElement} field */
  async function copy(field) {
    field.select();
    // The clipboard is closed to a page on plain HTTP, as a classroom's may be.
    const copied = await navigator.clipboard?.writeText(field.value).then(
      () => true,
      () => false,
    );
    status.textContent = copied ? "Copied." : "It is selected: copy it with Ctrl-C.";
  }

  /** @param {string} kind */
  async function save(kind) {
    const { timeline, shown, layers, window } = store.state;
    const wholeFilm = (kind === "gif" || kind === "mp4") && span.value === "whole";
    status.textContent = "";
    try {
      const { name, bytes } = await notices.during(
        `Making the ${kind.toUpperCase()} file`,
        source.ask("export", {
          kind,
          frames: wholeFilm || !shown ? null : timeline.stops[shown.tick],
          layers: Object.keys(layers).filter((key) => layers[key]),
          window,
          state: link.text(),
        }),
      );
      const url = URL.createObjectURL(new Blob([bytes]));
      h("a", { href: url, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(url), 60_000);
      status.textContent = `Saved ${name}.`;
    } catch (error) {
      notices.fail(error);
    }
  }
}
