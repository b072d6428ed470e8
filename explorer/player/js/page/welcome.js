// A visit with no link: the run is already playing a telling moment, and a short tour names what is on show.
import { tellingMoment } from "../model/places.js";
import { fill, h, iconButton, textButton } from "./dom.js";

const SEEN = "niching-tour";
const STOPS = [
  [
    "stage",
    "One search, many optima",
    "The map is the function, and the small marks are the search's points. It cannot see the true optima: rings, or stars once found.",
  ],
  ["transport", "Take your time", "Pause, step, or drag through the run. Click any point to learn why it is there."],
  [
    "setup",
    "Make it yours",
    "Choose another algorithm or problem, or race two. The address always holds what you see.",
  ],
];

/** Storage may be closed to a page, as in a frame. Then the tour is offered each time.
 * @param {(storage: Storage) => unknown} use */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

/** @type {import("../mount.js").Part} */
export function welcome({ store, playback, shell, keys, host }) {
  if (host.link.replace("#", "")) return;
  const first = store.state.run;
  playback.reach(tellingMoment(first.problem.optima));
  if (!matchMedia("(prefers-reduced-motion: reduce)").matches) playback.play();
  if (withStorage((storage) => storage.getItem(SEEN))) return;

  let stop = 0;
  const words = h(".tour-words", { "aria-live": "polite" });
  const next = textButton("Next", () => (stop + 1 < STOPS.length ? show(stop + 1) : dismiss()), {
    class: "nx-primary",
  });
  const tour = h("section.tour", { "aria-label": "Tour" }, words, next, iconButton("close", "Close the tour", dismiss));

  /** @param {number} to */
  function show(to) {
    stop = to;
    const [target, title, text] = STOPS[stop];
    shell.root.dataset.tour = target;
    fill(words, h("strong", {}, h("span", {}, `${stop + 1} of ${STOPS.length}`), title), h("p", {}, text));
    next.textContent = stop + 1 < STOPS.length ? "Next" : "Done";
  }

  function dismiss() {
    if (!tour.isConnected) return;
    if (tour.contains(document.activeElement)) shell.buttons.querySelector("button")?.focus();
    tour.remove();
    delete shell.root.dataset.tour;
    withStorage((storage) => storage.setItem(SEEN, "seen"));
  }

  shell.header.prepend(tour);
  show(0);
  keys.bind("Escape", dismiss);
  store.on(["run"], ({ run }) => run === first || dismiss());
}
