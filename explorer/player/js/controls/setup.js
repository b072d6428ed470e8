// The form that chooses what to run. It sends text, and Python checks it.
/** @import { Fields } from "../model/link.js" */
/** @import { Parameter, Racer } from "../model/protocol.js" */
/** @import { Kit } from "../mount.js" */
import { fill, h, iconButton, options, textButton } from "../page/dom.js";
import { PeakEditor } from "./peaks.js";

/** @typedef {[string, string[][]]} Entrant An algorithm's name, and the parameters that were typed for it. */

/** @type {Record<string, string>} */
const SUITES = { cec2013: "CEC 2013", inrand: "DE/inrand's", iwo: "IWO-δ-DE's", nsama: "NSAMA's", tdme: "TDME's" };
const FORMULA = ["formula", "bounds", "goal"];
const GOALS = [
  ["min", "Minimise"],
  ["max", "Maximise"],
  ["roots", "Find roots"],
];
const CEC_2026 = "cec2026/F1-i1-2d"; // where the chooser of that suite opens
const RACERS = ["crowding-de", "de-nrand-1", "de", "tdme"]; // offered in this order

/** @param {string} label @param {HTMLElement} control @param {string | false} [help] @param {unknown} extra */
function field(label, control, help, extra = null) {
  control.id = `nx-field-${Math.random().toString(36).slice(2)}`;
  if (help) control.setAttribute("aria-describedby", `${control.id}-help`);
  return h(
    ".field",
    {},
    h("label", { for: control.id }, label),
    h(".row", {}, control, extra),
    help && h("p.help", { id: `${control.id}-help` }, help),
  );
}

/** A menu of [value, text, group] rows.
 * @param {string} name @param {string[][]} rows @param {string} chosen @param {(value: string) => void} onchange */
function menu(name, rows, chosen, onchange) {
  const groups = [...new Set(rows.map(([, , group]) => group))].map((label) =>
    h(
      "optgroup",
      { label },
      rows.filter(([, , group]) => group === label).map(([value, text]) => h("option", { value }, text)),
    ),
  );
  const select = h("select", { name }, groups);
  select.onchange = () => onchange(select.value);
  select.value = chosen;
  return select;
}

/** @type {import("../mount.js").Part} */
export function setup({ store, runs, source, notices, shell }) {
  if (!source.can("change")) return;
  const form = new Form({ store, runs, notices });
  shell.addCard("form", "left", form.element); // it stays for its knobs where the set-up is hidden
  store.on(["run"], () => form.load());
  let asked = !source.can("titles");
  store.on(["slices", "shown"], ({ run, timeline, shown }) => {
    if (asked || !shown || !timeline.finished || run.view.hide.includes("setup")) return;
    asked = true;
    source.ask("titles").then(({ titles }) => form.entitle(titles), notices.fail);
  });
}

class Form {
  /** @type {Record<string, string>} */
  titles = {};
  opened = new Set(); // the lanes whose parameters are unfolded
  rebuilding = false;

  /** @param {Pick<Kit, "store" | "runs" | "notices">} kit */
  constructor(kit) {
    this.kit = kit;
    this.peaks = new PeakEditor(kit.store, (peaks) => this.change({ peaks }));
    this.element = h("section.card.setup", { "aria-label": "Set-up" });
  }

  get run() {
    return this.kit.store.state.run;
  }

  /** If Python refuses, the text that is to `blame` stays. Any other control goes back to the run on show.
   * @param {Fields} changes @param {HTMLInputElement} [blame] */
  change(changes, blame) {
    const { runs, notices } = this.kit;
    runs.change(changes).catch(({ message, position, part = blame?.name }) => {
      const culprit = (blame && this.input(part)) ?? blame;
      const fault = culprit && typeof position === "number" ? { text: culprit.value, position } : undefined;
      notices.set({ message: { text: message, kind: "error", fault } });
      if (culprit) culprit.ariaInvalid = "true";
      else this.load();
    });
  }

  /** @param {string} name */
  input(name) {
    return [...this.element.querySelectorAll("input")].find((input) => input.name === name);
  }

  /** A formula, its bounds and its goal go together, since a new one may not fit the old others.
   * @returns {Fields} */
  typedFormula() {
    const controls = /** @type {NodeListOf<HTMLInputElement>} */ (this.element.querySelectorAll("[name]"));
    const typed = [...controls].filter(({ name }) => FORMULA.includes(name));
    return Object.fromEntries(typed.map(({ name, value }) => [name, value.trim() && value]));
  }

  load() {
    const { run } = this;
    const { hide, knobs } = run.view;
    /** @param {string} part */
    const shown = (part) => knobs.includes(part) || !(hide.includes("setup") || hide.includes(part));
    this.peaks.load(shown("problem") && run.fields.problem === "peaks" ? run.fields.peaks : "");
    const focused = this.element.contains(document.activeElement) ? document.activeElement : null;
    const numbers = [
      shown("seed") && this.text("Seed", "seed", run.fields.seed, "Picks the run."),
      shown("budget") && this.text("Budget", "budget", run.budget, "In evaluations."),
    ];
    this.rebuilding = true; // a field that is taken away while it has the focus reports a change
    fill(
      this.element,
      run.lanes.map((lane, i) => [
        shown("algorithm") && this.algorithm(lane, i, shown("race")),
        shown("parameters") ? this.parameters(lane, i) : this.knobs(lane, i, knobs),
      ]),
      shown("algorithm") &&
        shown("race") &&
        run.lanes.length < 4 &&
        textButton("+ Race another algorithm", () => this.addLane(), { class: "nx-link", name: "race" }),
      shown("problem") && this.problem(),
      numbers.some(Boolean) && h(".pair", {}, numbers),
    );
    this.rebuilding = false;
    this.refocus(focused);
  }

  /** Give the focus back to a control's successor, with whatever was being typed into it.
   * @param {Element | null} before */
  refocus(before) {
    const name = before?.getAttribute("name");
    const after = name && this.element.querySelector(`[name="${CSS.escape(name)}"]`);
    if (!(after instanceof HTMLElement)) return;
    after.focus();
    if (!(before instanceof HTMLInputElement && after instanceof HTMLInputElement)) return;
    if (before.dataset.typing) Object.assign(after, { value: before.value, onblur: after.onchange });
    if (before.type === "text") after.setSelectionRange(before.selectionStart, before.selectionEnd);
  }

  /** @param {string} label @param {string} name @param {string | number} value @param {string} [help] */
  text(label, name, value, help) {
    const input = h("input", { name, value, spellcheck: "false", autocomplete: "off" });
    input.oninput = () => {
      input.dataset.typing = "yes";
    };
    input.onchange = () => {
      if (this.rebuilding) return;
      delete input.dataset.typing;
      input.onblur = null;
      this.change(FORMULA.includes(name) ? this.typedFormula() : { [name]: input.value.trim() && input.value }, input);
    };
    return field(label, input, help);
  }

  /** @param {Racer} lane @param {number} i @param {boolean} mayRace */
  algorithm(lane, i, mayRace) {
    /** @param {string} name */
    const choose = (name) => this.setLanes(this.lanes().with(i, [name, []]));
    const select = menu(`algorithm${i}`, this.run.algorithms, lane.name, choose);
    const race = this.run.lanes.length > 1;
    const remove =
      race && mayRace && iconButton("close", `Remove ${lane.title}`, () => this.setLanes(this.lanes().toSpliced(i, 1)));
    return field(race ? `Algorithm ${i + 1}` : "Algorithm", select, !race && lane.summary, remove);
  }

  /** @returns {Entrant[]} */
  lanes() {
    const typed = Object.entries(this.run.fields);
    return this.run.lanes.map(({ name }, i) => [
      name,
      typed.filter(([key]) => key.startsWith(`p${i + 1}.`)).map(([key, value]) => [key.slice(3), value]),
    ]);
  }

  /** @param {Entrant[]} lanes */
  setLanes(lanes) {
    /** @type {Fields} */
    const changes = { algorithm: lanes.map(([name]) => name).join() };
    for (const key of Object.keys(this.run.fields)) if (/^p\d\./.test(key)) changes[key] = "";
    for (const [i, [, typed]] of lanes.entries())
      for (const [name, value] of typed) changes[`p${i + 1}.${name}`] = value;
    this.change(changes);
  }

  addLane() {
    this.setLanes([
      ...this.lanes(),
      [RACERS.find((name) => !this.run.lanes.some((lane) => lane.name === name)) ?? RACERS[0], []],
    ]);
  }

  /** @param {Parameter} parameter @param {number} i */
  parameter({ name, label: words, help, choices, value }, i, prefix = "") {
    const label = prefix + words;
    const key = `p${i + 1}.${name}`;
    if (!choices.length) return this.text(label, key, this.run.fields[key] ?? value, help);
    const select = h("select", { name: key, onchange: ({ target }) => this.change({ [key]: target.value }) });
    return field(
      label,
      options(
        select,
        choices.map((choice) => [choice, choice]),
        value,
      ),
      help,
    );
  }

  /** @param {Racer} lane @param {number} i */
  parameters(lane, i) {
    if (!lane.parameters.length) return null;
    const changed = this.lanes()[i][1].length;
    const reset = () => this.setLanes(this.lanes().with(i, [lane.name, []]));
    const details = h(
      "details",
      { open: this.opened.has(i) },
      h("summary", { name: `parameters${i}` }, changed ? `Parameters (${changed} changed)` : "Parameters"),
      h(
        ".parameters",
        {},
        lane.parameters.map((parameter) => this.parameter(parameter, i)),
        changed > 0 && textButton("Use the defaults", reset, { class: "nx-link" }),
      ),
    );
    details.ontoggle = () => (details.open ? this.opened.add(i) : this.opened.delete(i));
    return details;
  }

  /** @param {Racer} lane @param {number} i @param {string[]} names */
  knobs(lane, i, names) {
    const prefix = this.run.lanes.length > 1 ? `${i + 1}. ${lane.title}: ` : "";
    const offered = lane.parameters.filter(({ name }) => names.includes(name));
    return offered.map((each) => this.parameter(each, i, prefix));
  }

  /** @param {string} name */
  problemLabel(name) {
    const { fields, problem } = this.run;
    const own = name.split("/")[1];
    const title = name === fields.problem ? problem.title : this.titles[name];
    return !title ? own : own.length > 4 ? title : `${own} · ${title}`;
  }

  /** The titles come late, so they are written into the menu as it stands.
   * @param {Record<string, string>} titles */
  entitle(titles) {
    this.titles = titles;
    for (const option of this.element.querySelectorAll("option")) {
      if (option.closest("select")?.name !== "problem") continue;
      if (option.value in titles) option.textContent = this.problemLabel(option.value);
    }
  }

  problem() {
    const { fields, problem, problems, own } = this.run;
    const yours = [...(own ? [["own", own]] : []), ["formula", "Type a formula…"], ["peaks", "Place peaks…"]];
    const rows = [
      ...yours.map((row) => [...row, "Your own"]),
      [problem.chooser ? fields.problem : CEC_2026, "CEC 2026: one of 960…", "CEC 2026"],
      ...problems.map((name) => [name, this.problemLabel(name), SUITES[name.split("/")[0]] ?? "Others"]),
    ];
    if (!rows.some(([name]) => name === fields.problem)) rows.push([fields.problem, problem.title, "Others"]);
    /** @param {string} name */
    const choose = (name) => this.change({ problem: name, budget: "", axes: "" });
    const [which, ...sizes] = (problem.chooser ?? []).map(({ label, rows }) => {
      const select = h("select", { name: label, onchange: ({ target }) => choose(target.value) });
      return field(label, options(select, rows, fields.problem));
    });
    return [
      field("Problem", menu("problem", rows, fields.problem, choose), problem.help),
      which && [which, h(".pair", {}, sizes)],
      fields.problem === "peaks" && this.peaks.form(),
      fields.problem === "formula" && this.formula(),
    ];
  }

  formula() {
    const { fields } = this.run;
    const goal = h("select", { name: "goal", onchange: () => this.change(this.typedFormula(), this.input("formula")) });
    return [
      this.text(
        "Formula",
        "formula",
        fields.formula,
        "Such as sin(x)*y or x = cos(x). LaTeX, MATLAB and Python will do.",
      ),
      h(".pair", {}, this.text("Bounds", "bounds", fields.bounds), field("Goal", options(goal, GOALS, fields.goal))),
    ];
  }
}
