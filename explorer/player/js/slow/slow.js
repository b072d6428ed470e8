// Slow motion: one update of the run on show, a beat at a time.
/** @import { Mark, Window } from "../model/protocol.js" */
/** @import { Update } from "./beats.js" */
import { arriving, travelling } from "../model/motion.js";
import { clamp } from "../model/numbers.js";
import { setOverlay } from "../model/state.js";
import { animate } from "../page/animate.js";
import { textButton } from "../page/dom.js";
import { unpackUpdate } from "./beats.js";
import { Panel } from "./panel.js";

/** @typedef {{key: string, index: number, follow?: number[]}} Whose As explorer/player/requests/slow.py takes it. */

const TELLING = { key: "rank", index: 0 };
const MOVE = 650; // milliseconds, for the camera and a beat's new marks
const READING = [1800, 32]; // milliseconds that a beat stays when they play: at least, and for each character
const UNSAVED = "This page does not hold that point's update, so this is another's.";

/** It must come before "Why?" among the parts, to take the clicks while it is open. @type {import("../mount.js").Part} */
export function slowMotion({ store, playback, source, notices, shell, keys, link, signal }) {
  if (!source.can("slow")) return;
  /** @type {{lane: number, window: Window} | null} While it is open: its pane, and the camera to go back to. */
  let open = null;
  /** @type {Update | null} */
  let update = null;
  /** @type {Mark[]} */
  let drawn = [];
  let [at, asks, timer, playing, seeking] = [0, 0, 0, false, false];
  let halt = () => {};

  const panel = new Panel({ go, step, other, close: () => close(), play: () => play(!playing) });
  const button = textButton("Slow motion", toggle, {
    "aria-pressed": "false",
    title: "One update, a beat at a time (S)",
  });
  shell.panel.append(panel.element);
  shell.tools.append(button);

  function toggle() {
    const { selected, run, shown } = store.state;
    if (open) return close();
    if (!shown || run.view.hide.includes("slow")) return;
    begin(selected?.lane ?? 0, selected ? { key: selected.layer, index: selected.index } : TELLING);
  }

  /** @param {number} lane @param {Whose} whose */
  function begin(lane, whose, beat = 0) {
    playback.pause();
    open = { lane, window: open?.window ?? store.state.window };
    store.set({ selected: null });
    tell(whose, 0, beat);
  }

  function close(restore = true) {
    if (!open) return;
    const { window } = open;
    const focused = panel.element.contains(document.activeElement);
    [open, update, drawn, seeking] = [null, null, [], false];
    asks++;
    halt();
    play(false);
    reveal(false);
    setOverlay(store, "slow", null);
    if (restore) store.set({ window });
    if (focused) button.focus();
    link.changed();
  }

  /** @param {boolean} shown */
  function reveal(shown) {
    panel.element.hidden = !shown;
    button.ariaPressed = `${shown}`;
    shell.root.toggleAttribute("data-slow", shown);
  }

  /** Ask for an update, `ahead` frames from the one on show. @param {Whose} whose */
  async function tell(whose, ahead = 0, beat = 0) {
    const frame = open && store.state.shown?.frames[open.lane].index;
    if (!open || frame == null) return;
    const [asked, where] = [++asks, { lane: open.lane, frame: frame + ahead }];
    const ask = (/** @type {Whose} */ who) => source.ask("slow", { ...where, ...who });
    try {
      // A saved page holds only some answers.
      const saved = !source.can("change") && (whose.follow || whose.key !== TELLING.key || whose.index);
      const fallback = async () => {
        const other = await ask(TELLING);
        return { ...other, note: whose.follow ? "" : other.note || UNSAVED };
      };
      const reply = await notices.during("Working out the update", saved ? ask(whose).catch(fallback) : ask(whose));
      if (asked !== asks) return;
      [update, at, drawn] = [unpackUpdate(reply), beat, []];
      if (update.frame === frame) return go(beat);
      seeking = true;
      const [{ lane }, wanted] = [where, update.frame];
      playback.reach({ find: ({ firstTicks }) => firstTicks[lane][wanted], share: () => undefined, fields: {} });
    } catch (error) {
      if (asked !== asks) return;
      if (update) play(false);
      else close();
      notices.fail(error);
    }
  }

  /** @param {number} index */
  function go(index) {
    if (!open || !update || seeking) return;
    const [{ lane }, { beats, backdrop }, { run, window }] = [open, update, store.state];
    at = clamp(index, 0, Math.max(beats.length - 1, 0));
    const [beat, before] = [beats.at(at), drawn];
    reveal(true);
    panel.show(update, at, run.view.hide.includes("code") ? [] : run.lanes[lane].code);
    link.changed();
    halt();
    if (!beat) return play(false);
    drawn = [...beat.backdrop, ...beat.marks];
    const still = window.every((side, i) => side === beat.window[i]);
    const stop = animate(MOVE, (share) => {
      if (!still) store.set({ window: travelling(window, beat.window, share) });
      setOverlay(store, "slow", { lane, instead: backdrop, marks: arriving(before, drawn, share), line: beat.line });
      panel.element.toggleAttribute("data-moving", share < 1);
    });
    halt = () => {
      stop();
      panel.element.removeAttribute("data-moving");
    };
    play(playing);
  }

  /** Past the last beat comes the same point's next update. @param {number} by */
  function step(by) {
    if (!open || !update || seeking) return;
    if (at + by < update.beats.length) return go(at + by);
    const { evaluations, finished } = store.state.timeline.lanes[open.lane];
    if (finished && update.frame === evaluations.length - 1) return ended();
    const { frame, after } = update;
    tell({ ...TELLING, ...(after && { follow: after }) }, 1).then(() => update?.frame === frame && ended());
  }

  function ended() {
    play(false);
    notices.say("That was the run's last update.", "note");
  }

  /** @param {number} by */
  function other(by) {
    if (update && !seeking)
      tell({ key: TELLING.key, index: update.key === TELLING.key ? Math.max(update.index + by, 0) : 0 });
  }

  /** @param {boolean} on */
  function play(on) {
    clearTimeout(timer);
    if (on !== playing) panel.setPlaying(on);
    playing = on;
    const length = update?.beats.at(at)?.text.length ?? 0;
    if (on) timer = window.setTimeout(() => step(1), READING[0] + READING[1] * length);
  }

  /** @type {typeof store.state.run.view.slow} What a link asks for, until its frame is on show. */
  let linked;
  store.on(["run"], ({ run }) => {
    close(false);
    button.hidden = run.view.hide.includes("slow");
    linked = run.view.slow;
  });
  store.on(["shown"], ({ shown, run }) => {
    if (!shown) return;
    if (linked) {
      const [beat, key, index, racer] = linked;
      linked = undefined;
      return begin(Math.min(racer, run.lanes.length) - 1, { key, index }, beat - 1);
    }
    if (!open) return;
    const arrived = shown.frames[open.lane].index === update?.frame;
    halt();
    seeking = false;
    if (arrived) go(at);
    else tell(TELLING);
  });
  store.on(["playing"], (state) => state.playing && close());
  store.on(["selected"], ({ selected }) => {
    if (open && selected) begin(selected.lane, { key: selected.layer, index: selected.index });
  });
  store.on(["pen"], ({ pen }) => panel.setColours(pen.colours));
  link.add(() => {
    if (!open || !update) return {};
    const usual = update.key === TELLING.key && !update.index && !open.lane;
    const whose = usual ? [] : [update.key, update.index, ...(open.lane ? [open.lane + 1] : [])];
    return { slow: [at + 1, ...whose].join(), zoom: "" }; // each beat has its own camera
  });

  const isOpen = () => Boolean(open);
  keys.bind("s", toggle);
  keys.bind("Escape", close, isOpen);
  keys.bind(" ", () => play(!playing), isOpen);
  keys.bind("ArrowLeft", () => step(-1), isOpen);
  keys.bind("ArrowRight", () => step(1), isOpen);
  keys.bind(",", () => other(-1), isOpen);
  keys.bind(".", () => other(1), isOpen);
  signal.addEventListener("abort", () => close(false));
}
