// The buttons that move through a run, the speed, and the counter.
import { grouped } from "../model/numbers.js";
import { SCREEN_RATE } from "../model/playback.js";
import { USUAL_SPEED } from "../model/state.js";
import { h, iconButton, options, setIcon, setText } from "../page/dom.js";

const SPEEDS = [2, 5, 15, 30, 60, 300, 1200];

/** @type {import("../mount.js").Part} */
export function transport({ store, playback, shell, keys, link }) {
  const play = iconButton("play", "Play", () => playback.toggle());
  play.classList.add("nx-primary");
  const speeds = h("select", { "aria-label": "Speed", title: "Frames a second ([ and ])" });
  speeds.onchange = () => store.set({ speed: +speeds.value });
  const position = h("span.position");
  shell.buttons.append(
    play,
    iconButton("back", "Back", () => playback.step(-1), "Back (←)"),
    iconButton("step", "Step", () => playback.step(1), "Step (→)"),
    iconButton("previous", "Previous event", () => playback.jump(-1), "Previous event (P)"),
    iconButton("next", "Next event", () => playback.jump(1), "Next event (N)"),
    speeds,
  );
  shell.buttons.after(position);

  store.on(["playing"], ({ playing }) => {
    play.ariaLabel = playing ? "Pause" : "Play";
    play.title = `${play.ariaLabel} (space)`;
    setIcon(play, playing ? "pause" : "play");
  });
  store.on(["speed"], ({ speed }) => {
    const all = [...new Set([...SPEEDS, speed])].sort((a, b) => a - b);
    options(
      speeds,
      all.map((each) => [each, `${each}/s${each > SCREEN_RATE ? ", skips" : ""}`]),
      speed,
    );
  });
  // Not "generation": some algorithms take many frames over one of theirs.
  store.on(["shown"], ({ shown, timeline: { clock, lanes } }) => {
    const frame = shown && lanes.length === 1 ? `Frame ${grouped(shown.tick)}\n` : "";
    setText(position, shown ? `${frame}${grouped(clock[shown.tick])} evaluations` : "");
  });
  link.add(({ speed }) => ({ speed: speed === USUAL_SPEED ? "" : speed }), ["speed"]);

  /** @param {number} direction */
  const faster = (direction) =>
    store.set({ speed: +(speeds.options[speeds.selectedIndex + direction] ?? speeds).value });
  keys.bind(" ", () => playback.toggle());
  keys.bind("ArrowLeft", () => playback.step(-1));
  keys.bind("ArrowRight", () => playback.step(1));
  keys.bind("Home", () => playback.seek(0));
  keys.bind("End", () => playback.seek(Infinity));
  keys.bind("p", () => playback.jump(-1));
  keys.bind("n", () => playback.jump(1));
  keys.bind("[", () => faster(-1));
  keys.bind("]", () => faster(1));
}
