// A page of the static site.
/** @import { Recorded, Rules } from "../../prebuilt/js/links.js" */

import { Figure, showFigures } from "../../prebuilt/js/figures.js";
import { Shelf } from "../../prebuilt/js/replies.js";
import { findWidgets } from "../../prebuilt/js/widgets.js";
import { Engine } from "./engine.js";
import { addExercises } from "./exercise.js";

/**
 * @typedef {object} Cell A cell of code, as explorer/prebuilt/live/cells.py takes it.
 * @property {number} number Among all its notebook's cells.
 * @property {string} source
 * @property {string[]} registers The algorithms that it registers.
 * @property {boolean} check Whether it is run again as soon as a student's code is.
 * @property {boolean} [edited]
 *
 * @typedef {{shelf: Shelf, rules: Rules, runs: Recorded[], cells: Cell[], engine: Engine | null}} Site
 */

const settings = JSON.parse(document.getElementById("site-settings")?.textContent ?? "");
const [files, home] = [settings.files, document.body.dataset.home].map((path) => new URL(path, location.href).href);
document.body.dataset.home = home;

/** @type {Site} */
const site = {
  ...settings,
  shelf: new Shelf(files),
  engine: settings.engine && new Engine(settings.engine, files, home),
};
const figures = findWidgets().map(({ place, widget }) => new Figure(place, widget, site));
showFigures(figures);
if (site.engine) addExercises(site, site.engine, figures);

const way = document.querySelector("a.site-way-out");
for (const event of ["pointerenter", "focus", "click"]) {
  way?.addEventListener(event, () => {
    const fields = location.hash.slice(1).split("&");
    way.setAttribute("href", `${home}#${fields.filter((field) => !/^(hide|loop)=/.test(field)).join("&")}`);
  });
}
