// From the state to the marks of one pane, whichever renderer draws them.
/** @import { Frame } from "../model/protocol.js" */
/** @import { State } from "../model/state.js" */
/** @import { Store } from "../model/store.js" */
/** @import { Renderer } from "../picture/renderer.js" */
import { linesInHand } from "../model/hand.js";
import { gliding } from "../model/motion.js";
import { emphasisOf, marksOf } from "../model/state.js";
import { animate } from "../page/animate.js";

const GLIDING_SPEED = 5; // frames a second; any faster, and points would never be seen at rest
const GLIDE = 350; // milliseconds, at most

/** Returns a function that stops it. @param {Store<State>} store @param {number} lane @param {Renderer} renderer */
export function showMarks(store, lane, renderer) {
  const { element } = renderer;
  /** @type {{layer: string, index: number} | null} */
  let hovered = null;
  /** @type {Frame | undefined} */
  let last;
  let marks = marksOf(store.state, lane);
  let halt = () => {};

  const paint = () => {
    const { state } = store;
    const { overlay, dim } = emphasisOf(state, lane);
    const instead = Object.values(state.overlays).find((each) => each.lane === lane && each.instead)?.instead;
    const point = hovered ?? (state.selected?.lane === lane ? state.selected : null);
    const lines = point && last && !instead ? linesInHand(last.marks, state.layers, point) : [];
    renderer.show({ marks: instead ?? marks, overlay: [...lines, ...overlay], dim });
  };

  /** @param {PointerEvent} event */
  const hover = ({ type, clientX, clientY, buttons }) => {
    if (buttons || !last?.marks.some(({ style }) => style.in_hand)) return;
    const { left, top } = element.getBoundingClientRect();
    const [point] = type === "pointermove" ? renderer.pointsAt([clientX - left, clientY - top]) : [];
    if (point?.style.key === hovered?.layer && point?.index === hovered?.index) return;
    hovered = point ? { layer: point.style.key, index: point.index } : null;
    paint();
  };
  element.addEventListener("pointermove", hover);
  element.addEventListener("pointerleave", hover);

  const stop = store.on(["shown", "layers", "overlays", "selected"], (state) => {
    const [before, now] = [last, state.shown?.frames[lane]];
    const after = marksOf(state, lane);
    const stepped = before && now && now.index === before.index + 1;
    const glides = stepped && (!state.playing || state.speed <= GLIDING_SPEED);
    const on = before?.marks.filter(({ style }) => state.layers[style.key]) ?? [];
    const between = glides ? gliding(on, after, now.marks) : () => after;
    last = now;
    halt();
    halt = animate(glides ? Math.min(GLIDE, state.playing ? 800 / state.speed : GLIDE) : 0, (share) => {
      marks = share < 1 ? between(share) : after;
      element.toggleAttribute("data-gliding", share < 1);
      paint();
    });
  });
  return () => {
    stop();
    halt();
  };
}
