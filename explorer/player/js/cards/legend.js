// The legend, with a switch for each layer.
/** @import { Layer, Racer } from "../model/protocol.js" */
import { usualLayers } from "../model/state.js";
import { fill, h } from "../page/dom.js";

/** The layers that every racer has, and each one's own, from the top of the picture down. @param {Racer[]} lanes */
export function groupLayers(lanes) {
  /** @param {Layer} layer */
  const shared = ({ key }) => lanes.every(({ layers }) => layers.some((layer) => layer.key === key));
  const distinct = lanes.filter(({ name }, i) => lanes.findIndex((other) => other.name === name) === i);
  const common = lanes[0].layers.filter(shared).toReversed();
  /** Two algorithms may have their own words for one key. @param {Layer} layer */
  const own = ({ key, label }) => !common.some((layer) => layer.key === key && layer.label === label);
  const groups = distinct.map(({ title, layers }) => ({ title, layers: layers.filter(own).toReversed() }));
  return { common, groups: groups.filter(({ layers }) => layers.length) };
}

/** @type {import("../mount.js").Part} */
export function legend({ store, shell, link }) {
  const card = h("section.card.layers", { "aria-label": "Layers" });
  shell.addCard("layers", "left", card);

  /** @param {Layer[]} layers */
  const switches = (layers) =>
    h(
      ".switches",
      {},
      layers.map((layer) => {
        const { key, help, label } = layer;
        const box = h("input", {
          type: "checkbox",
          name: key,
          checked: store.state.layers[key],
          "aria-description": help,
        });
        box.onchange = () => store.set({ layers: { ...store.state.layers, [key]: box.checked } });
        return h("label", { title: help }, box, store.state.pen.swatch(layer, 28, 20), label);
      }),
    );
  store.on(["run", "pen"], ({ run }) => {
    const { common, groups } = groupLayers(run.lanes);
    const open = run.view.hide.includes("setup"); // then there is room
    fill(
      card,
      h("h2", {}, "Layers"),
      switches(common),
      groups.map(({ title, layers }) => h("details", { open }, h("summary", {}, `${title}'s own`), switches(layers))),
    );
  });
  store.on(["layers"], ({ layers }) => {
    for (const box of card.querySelectorAll("input")) box.checked = layers[box.name];
  });

  link.add(
    ({ run, layers }) => {
      const usual = usualLayers(run);
      const switched = Object.keys(layers).filter((key) => layers[key] !== usual[key]);
      return { on: switched.filter((key) => layers[key]).join(), off: switched.filter((key) => !layers[key]).join() };
    },
    ["layers"],
  );
}
