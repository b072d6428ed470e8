// A shown cell that registers an algorithm becomes an editor, and what follows it runs the student's code.
// That code comes from the keyboard or from this browser's storage, never from a link.
/** @import { Progress } from "../../prebuilt/js/live.js" */
/** @import { Figure } from "../../prebuilt/js/figures.js" */
/** @import { Cell, Site } from "./page.js" */
import { fill, h, textButton } from "../../player/js/page/dom.js";
import { codeField } from "./editor.js";
import { Engine } from "./engine.js";
import { Outcome } from "./outcome.js";

const STOPPED = "Stopped. Press Run to start again.";

/** @param {Site} site @param {Engine} engine @param {Figure[]} figures */
export function addExercises(site, engine, figures) {
  const editable = site.cells.filter(({ registers, number }) => registers.length && placeOf(number));
  if (!editable.length) return;
  const aside = new Engine(engine.packed, engine.files, engine.home); // a long tally must not hold up the figures
  const outcomes = site.cells.flatMap((cell) => {
    const places = document.querySelectorAll(`[data-output="${cell.number}"]:not(.site-figure):not(:has(img))`);
    return cell.number > editable[0].number && places.length ? new Outcome([...places], cell, site, aside) : [];
  });
  for (const cell of editable) {
    const following = {
      figures: figures.filter((figure) => figure.cell >= cell.number && figure.widget.needsCode),
      outcomes: outcomes.filter((outcome) => outcome.cell.number > cell.number),
    };
    addExercise(cell, site, [engine, aside], following);
  }
}

/** @param {number} cell */
function placeOf(cell) {
  return document.querySelector(`.site-code[data-cell="${cell}"]`);
}

/** Storage may be closed to a page. Then a draft lasts as long as the tab. @param {(storage: Storage) => any} use */
function stored(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

/** @param {Cell} original @param {Site} site @param {Engine[]} engines
 * @param {{figures: Figure[], outcomes: Outcome[]}} following */
function addExercise(original, site, engines, { figures, outcomes }) {
  const [engine] = engines;
  const key = `niching-code ${location.pathname} ${original.registers}`;
  const draft = stored((storage) => storage.getItem(key));
  const { element, field, write } = codeField(draft ?? original.source, run);
  const status = h("p.status", { role: "status" });
  const printed = h("pre.printed", { tabindex: 0, "aria-label": "What your code printed" });
  const stop = textButton("Stop", halt, { disabled: true });
  const reset = textButton("Reset", swap);
  /** @type {string | null} What Reset took away, until the next edit. */
  let undone = null;
  let turn = 0;

  /** @param {string} words */
  function say(words, kind = "note", /** @type {number | undefined} */ share = undefined) {
    status.dataset.kind = kind;
    fill(status, words, share !== undefined && h("progress", { value: share }));
  }

  /** @param {Cell} cell */
  function adopt(cell) {
    site.cells = site.cells.map((each) => (each.number === cell.number ? cell : each));
    for (const figure of figures) figure.renew();
    for (const outcome of outcomes) outcome.renew();
  }

  function halt() {
    turn++;
    for (const each of engines) each.stop(STOPPED);
    stop.disabled = true;
    say(STOPPED);
  }

  async function run() {
    // Python may be in the last code's endless loop, and would then never answer.
    const answering = engine.ready && !stop.disabled ? engine.ask("", "close", {}) : Promise.resolve();
    const free = await Promise.race([answering.catch(() => {}), new Promise((done) => setTimeout(done, 1000, "busy"))]);
    if (free === "busy") halt();
    const mine = ++turn;
    const cell = { ...original, source: field.value, edited: true };
    const cells = [...site.cells.filter(({ number }) => number < cell.number), cell];
    /** @param {Progress | null} progress */
    const watch = (progress) => mine === turn && say(`${progress?.label ?? "Running"}…`, "note", progress?.share);
    engine.onPrint = (line) => printed.append(`${line}\n`);
    fill(printed);
    stop.disabled = false;
    watch(null);
    try {
      const { titles } = await engine.ask("", "try", { cells }, watch);
      if (mine !== turn) return;
      say(`${titles.join(" and ")} runs. The players below now use your code.`, "good");
      adopt(cell);
    } catch (error) {
      if (mine === turn) say(/** @type {Error} */ (error).message, "error");
    }
  }

  function remember() {
    const same = field.value === original.source;
    stored((storage) => (same ? storage.removeItem(key) : storage.setItem(key, field.value)));
    reset.textContent = undone === null ? "Reset" : "Undo reset";
  }

  function swap() {
    const text = undone ?? original.source;
    undone = undone === null ? field.value : null;
    write(text);
    remember();
    if (undone === null) return say("Your code is back. Press Run.");
    if (!stop.disabled) halt();
    adopt(original);
    say("This is the lesson's code again.");
  }

  function save() {
    const url = URL.createObjectURL(new Blob([field.value]));
    h("a", { href: url, download: `${original.registers[0]}.py` }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
  }

  field.addEventListener("input", () => {
    undone = null;
    remember();
  });
  say(draft ? "This is your code from last time. Press Run to use it." : "Change anything. It runs in your browser.");
  const buttons = [
    textButton("Run", run, { class: "nx-primary", title: "Ctrl+Enter" }),
    stop,
    reset,
    textButton("Save", save),
  ];
  const place = placeOf(original.number);
  place?.classList.add("site-editing");
  place?.replaceChildren(
    h("section.exercise", { "aria-label": "Editor" }, element, h(".bar", {}, buttons, status), printed),
  );
}
